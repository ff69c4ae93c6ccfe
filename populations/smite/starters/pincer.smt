;name Pincer
;author corebreeder
;note Closes in from both sides with whole words, a gap between each two.

        push -64
close:  add -12
        poke 0
        negate
        poke 0
        negate
        branch close
