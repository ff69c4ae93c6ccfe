;redcode-tiny
;name Scanner
;author corebreeder
;strategy Compares pairs of cells, stuns whatever it finds, then wipes the core.
;assert 1

stride  EQU    301
first   EQU    44
gap     EQU    4
trail   EQU    -180
stuns   EQU    33

        ORG    start
aim     DAT.F  first+gap, first
bomb    DAT.F  1, last-aim+2             ; landing on the pointer, it sends it past the code
stun    SPL.B  #1, last-aim+2
scan    ADD.F  clear, aim
start   SNE.I  *aim, @aim
        DJN.F  scan, <trail
hold    MOV.I  stun, >aim
        DJN.B  hold, #stuns
clear   SPL.B  #stride, #stride          ; its numbers are the scan's step
wipe    MOV.I  bomb, >aim
last    DJN.F  wipe, >aim
        END
