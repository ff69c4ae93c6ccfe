;redcode-icws
;name Clear
;author corebreeder
;strategy Wipes the core backwards over and over, stepping past its own code.
;assert 1

first   EQU 5018
gate    EQU -8
trail   EQU -189

bomb    DAT <gate, #bomb-aim             ; landing on the pointer, it sends it past the code
start   SPL start, <gate
wipe    MOV bomb, <aim
        DJN wipe, <trail
aim     DAT #0, #first
        END start
