export const BOMBER = `;redcode
;name Drummer
loop  add.ab #1471, shell
      mov.i  shell, @shell
      jmp    loop
shell dat.f  #0, #0
`;

export const SPLITTER = `;redcode
;name Crowd
      spl.b  #0
      mov.i  shell, <shell
      jmp    -1
shell dat.f  #0, #-9
`;

export const MARKUP = '<img src=x onerror="document.title=1"></script><b>';

/** Its name tries HTML, a terminal's colours and a reversal of the text that follows. */
export const HOSTILE = `;redcode
;name ${MARKUP}\x1b[31m\u202e
;author <!--<script>
jmp 0
`;

export const SITTER = `.name "Sitter"
.comment "Says that it lives, and no more"
      sti r1, %:beat, %1
      ld %0, r2
beat: live %1
      zjmp %:beat
`;

export const PAINTER = `.name "Painter"
.comment "Paints memory with its number"
      sti r1, %:beat, %1
      ld %4, r3
beat: live %1
      add r2, r3, r2
      sti r1, %60, r2
      ld %0, r4
      zjmp %:beat
`;

/** Against SITTER, on 42: its child runs Sitter's first line, and so signs Sitter's live. */
export const FORGER = `.name "Forger"
.comment "Makes the other side live for it"
      sti r1, %:beat, %1
      ld %0, r2
      lfork %2034
beat: live %1
      zjmp %:beat
`;
