;redcode-88x
;name Imp
;author corebreeder
;strategy Feeds a spiral of imps with new processes.
;assert 1

hop     EQU 2667
gate    EQU -3

        ORG start
start   SPL start, <gate
        ADD #hop, launch                 ; the next process joins at the next point
launch  JMP @launch, imp-hop
imp     MOV imp, imp+hop
        END
