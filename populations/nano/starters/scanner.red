;redcode-nano
;name Scanner
;author corebreeder
;strategy Looks for a cell that is not empty, and wipes the core from there.
;assert 1

stride  EQU    -9
first   EQU    1
trail   EQU    -1
blank   EQU    -9

        ORG    start
scan    ADD.AB #stride, start
start   JMZ.F  scan, first
        SPL.B  #0, <trail
wipe    MOV.I  blank, <start             ; most of the core is empty, and serves as a bomb
        DJN.F  wipe, <start
        END
