;redcode-84
;name Imp
;author corebreeder
;strategy Clears a stretch behind itself, then walks through the core as an imp.
;assert 1

sweep   EQU 1626

start   MOV #0, <aim
        DJN start, left
imp     MOV imp, imp+1
left    DAT #sweep
aim     DAT #start-aim
