;redcode
;name Clear
;author corebreeder
;strategy Wipes the core backwards over and over, stepping past its own code.
;assert 1

first   EQU 1626
gate    EQU -6
trail   EQU 3436

bomb    DAT <gate, #bomb-aim             ; landing on the pointer, it sends it past the code
start   SPL start, <gate
wipe    MOV bomb, <aim
        DJN wipe, <trail
aim     DAT #0, #first
        END start
