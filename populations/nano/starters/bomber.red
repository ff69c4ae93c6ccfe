;redcode-nano
;name Bomber
;author corebreeder
;strategy Throws a bomb at every fifth cell, and lays a trail of decrements.
;assert 1

stride  EQU    -15
trail   EQU    -6
gate    EQU    -13

        ORG    start
start   SPL.B  #0, <gate
throw   MOV.I  bomb, bomb+stride         ; the only cell of its own that it hits is the bomb
        ADD.AB #stride, throw
        DJN.F  throw, <trail
bomb    DAT.F  >-1, >1
        END
