;redcode-94x
;name Replicator
;author corebreeder
;strategy Eight processes copy it in step, and every copy drops bombs.
;assert 1

hop     EQU    3364
leap    EQU    -16144
near    EQU    24090
far     EQU    -20306
trail   EQU    17533
spoil   EQU    34117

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
