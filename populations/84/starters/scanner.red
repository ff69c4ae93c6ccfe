;redcode-84
;name Scanner
;author corebreeder
;strategy Looks for a value that is not zero, and wipes the core from there.
;assert 1

stride  EQU -2991
first   EQU -2021
lead    EQU 4

start   ADD #stride, aim
        JMZ start, @aim
        ADD #lead, aim
wipe    MOV bomb, <aim
        JMP wipe
bomb    DAT #start-aim                   ; landing on the pointer, it sends it past the code
aim     DAT #first
