;redcode-86
;name Replicator
;author corebreeder
;strategy Copies itself in a loop, starts the copy, and aims elsewhere.
;assert 1

start   MOV #left-start, left
        MOV #left-from, from
copy    MOV <from, <aim
        DJN copy, left
        SPL @aim
        SUB #-1849, aim
        JMP start
aim     DAT #-1226
left    DAT #0
from    DAT #0
        END
