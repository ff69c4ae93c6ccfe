;redcode-nano
;name Replicator
;author corebreeder
;strategy Copies itself last cell first, runs the copy, and spoils cells on the way.
;assert 1

length  EQU    3
leap    EQU    -32
near    EQU    -26
far     EQU    -8
trail   EQU    -18
gate    EQU    11

        ORG    start
start   SPL.B  #length, >gate
        MOV.I  {near, <far
        MOV.I  {start, {move
move    DJN.F  leap, <trail
        END
