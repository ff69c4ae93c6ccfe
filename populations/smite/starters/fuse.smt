;name Fuse
;author corebreeder
;note Counts down and then dies, so that anything which lasts beats it.

        push 500
burn:   add -1
        dup 0
        branchz out
        branch burn
out:    .byte 0
