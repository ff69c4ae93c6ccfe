;redcode-94nop
;name Replicator
;author corebreeder
;strategy Eight processes copy it in step, and every copy drops bombs.
;assert 1

hop     EQU    -1192
leap    EQU    -2476
near    EQU    494
far     EQU    745
trail   EQU    3391
spoil   EQU    2667

        ORG    start
start   SPL.B  1, 0
        SPL.B  1, 0
        SPL.B  1, 0
copy    SPL.B  @copy, hop                ; the children arrive just after their code
        MOV.I  }copy, >copy
        MOV.I  bomb, >near
        MOV.I  bomb, }far
        MOV.I  bomb, {trail
        MOV.I  {copy, {move              ; a second copy, last cell first
move    JMP.B  leap, 0
bomb    DAT.F  <spoil, <2*spoil
        END
