;redcode-88x
;name Scanner
;author corebreeder
;strategy Looks for a B-field that is not zero, stuns what is there, then wipes the core.
;assert 1

stride  EQU 1180
first   EQU 2095
lead    EQU 17
stuns   EQU 2952

        ORG start
bomb    DAT #0, #bomb-aim                ; landing on the pointer, it sends it past the code
stun    SPL stun, bomb-aim
start   ADD #stride, aim
        JMZ start, @aim
        ADD #lead, aim
hold    MOV stun, <aim
        DJN hold, #stuns
clear   SPL clear, <bomb-5
wipe    MOV bomb, <aim
        JMP wipe, <bomb-5
aim     DAT #0, #first
        END
