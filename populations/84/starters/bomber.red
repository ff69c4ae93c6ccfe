;redcode-84
;name Bomber
;author corebreeder
;strategy Throws a bomb at every fourth cell.
;assert 1

stride  EQU -2348

start   MOV bomb, bomb+stride            ; the only cell of its own that it hits is the bomb
        ADD #stride, start
        JMP start
bomb    DAT #-1
