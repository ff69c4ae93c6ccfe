;redcode-84
;name Hopper
;author corebreeder
;strategy With only one process, it bombs a stretch, copies itself and moves house.
;assert 1

hop     EQU 1684
near    EQU -1810
sweep   EQU 53

start   MOV #sweep, left
        MOV #near, aim
wipe    MOV #0, <aim
        DJN wipe, left
        MOV #aim-start, left
        MOV #aim-from, from
        MOV #hop, aim
copy    MOV <from, <aim                  ; the three counters stay behind
        DJN copy, left
        JMP @aim
aim     DAT #0
left    DAT #0
from    DAT #0
