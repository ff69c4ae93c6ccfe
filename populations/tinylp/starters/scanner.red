;redcode-tinylp
;name Scanner
;author corebreeder
;strategy Compares pairs of cells, stuns whatever it finds, then wipes the core.
;assert 1

stride  EQU    385
first   EQU    290
gap     EQU    5
trail   EQU    98
stuns   EQU    67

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
