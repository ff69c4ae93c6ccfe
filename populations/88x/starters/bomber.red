;redcode-88x
;name Bomber
;author corebreeder
;strategy Throws bombs at even spaces, and lays a trail of decrements.
;assert 1

stride  EQU -1255
trail   EQU 3356
gate    EQU -12

        ORG start
start   SPL start, <gate
throw   MOV bomb, bomb+stride            ; the only cell of its own that it hits is the bomb
        ADD #stride, throw
        DJN throw, <trail
bomb    DAT <-1, <1
        END
