;redcode-lp
;name Clear
;author corebreeder
;strategy Wipes the core over and over, stepping past its own code.
;assert 1

first   EQU    715
trail   EQU    3314

        ORG    start
aim     DAT.F  0, first
bomb    DAT.F  <trail, last-aim+2        ; landing on the pointer, it sends it past the code
start   SPL.B  #0, #0
wipe    MOV.I  bomb, >aim
last    DJN.F  wipe, >aim
        END
