;redcode-tinylp
;name Imp
;author corebreeder
;strategy Feeds a spiral of imps with new processes, and spoils cells as it does.
;assert 1

hop     EQU    267
trail   EQU    189
gate    EQU    -4

        ORG    start
start   SPL.B  #0, <gate
        ADD.A  #hop, launch              ; the next process joins at the next point
launch  DJN.F  imp-hop, <trail
imp     MOV.I  #0, hop
        END
