;redcode-86
;name Bomber
;author corebreeder
;strategy Throws a bomb at every fourth cell.
;assert 1

start   MOV bomb, bomb+3956              ; the only cell of its own that it hits is the bomb
        ADD #3956, start
        JMP start
bomb    DAT #-1
        END
