;redcode-86
;name Scanner
;author corebreeder
;strategy Looks for a value that is not zero, and wipes the core from there.
;assert 1

start   ADD #3278, aim
        JMZ start, @aim
        ADD #11, aim
wipe    MOV bomb, <aim
        JMP wipe
bomb    DAT #start-aim                   ; landing on the pointer, it sends it past the code
aim     DAT #48
        END
