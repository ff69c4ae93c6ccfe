;redcode-84
;name Clear
;author corebreeder
;strategy Wipes the core backwards over and over, stepping past its own code.
;assert 1

first   EQU 7685

start   MOV bomb, <aim
        MOV bomb, <aim
        JMP start
bomb    DAT #start-aim                   ; landing on the pointer, it sends it past the code
aim     DAT #first
