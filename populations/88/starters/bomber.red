;redcode
;name Bomber
;author corebreeder
;strategy Throws bombs at even spaces, and lays a trail of decrements.
;assert 1

stride  EQU -695
trail   EQU 2304
gate    EQU -9

start   SPL start, <gate
throw   MOV bomb, bomb+stride            ; the only cell of its own that it hits is the bomb
        ADD #stride, throw
        DJN throw, <trail
bomb    DAT <-1, <1
        END start
