/**
 * Runs crowds whose members may fare differently. Each is dissolved into its cohorts, which act in
 * the order of their turns as parts of that origin, and are put together again where they can be.
 */
export const IN_TURN = /* js */ `
inline function dissolve(origin, list) {
  origin.note = 0;
  return listCohorts(origin, origin, list);
}

/** The last process of all can have the origin's own record. */
inline function partOf(origin, cohort) {
  let part = origin;
  if (origin.headcount > 1) part = emptyCopy(origin);
  part.headcount = 0;
  part.lastCohort = 0;
  enrol(part, cohort);
  work += TURN_WORK;
  return part;
}

/** Most parts end up alike, so each is compared with the one before, which is the origin's note. */
inline function rejoin(origin, part) {
  let previous = origin.note;
  let members = part.headcount;
  if (part.pc == CRASHED) free(part);
  else if (previous && areAlike(previous, part)) absorb(previous, part);
  else {
    origin.note = part;
    schedule(part);
  }
  if (part == origin) return;
  origin.headcount -= members;
  if (origin.headcount == 0) free(origin);
}

inline function storeInTurn(cohort) {
  let origin = cohort.subject;
  while (cohort) {
    let part = partOf(origin, cohort);
    let rest = 0;
    if (plan(part) && cohort.members > 1 && seesChange(part)) {
      // The first member changes what the others are about to read.
      rest = newCohort(cohort.turn + 1, cohort.members - 1);
      cohort.members = 1;
      part.headcount = 1;
    }
    if (writesMemory(part)) writeAndRecord(part, cohort.turn);
    moveTo(part, finishStore(part));
    rejoin(origin, part);
    cohort = rest;
  }
}

inline function writeAndRecord(store, turn) {
  for (let byte = 0; byte < 4; byte++) {
    let at = targetByte(store, store.target, byte);
    let value = byteOf(register(store, store.a), byte);
    if (bytes[at] != value) {
      let change = freeChanges;
      if (change) freeChanges = change.next;
      else change = allocate(CHANGE_BYTES);
      change.turn = turn;
      change.address = at;
      change.other = bytes[at];
      change.next = changes;
      changes = change;
    }
    write(at, value, turn);
  }
}

/** Undoes a change, or makes it again. */
inline function toggle(change) {
  let byte = bytes[change.address];
  bytes[change.address] = change.other;
  change.other = byte;
}

/** Shows each witness the memory as it was at its turn, by undoing the changes and making them again. */
function playWitnesses() {
  let undone = 0;
  for (change of changes) {
    toggle(change);
    change.next = undone;
    undone = change;
  }
  for (cohort of sorted(witnesses) by later) {
    let origin = cohort.subject;
    let part = partOf(origin, cohort);
    undone = redoBefore(cohort.turn, undone);
    if (part.opcode) moveTo(part, execute(part));
    else fetch(part);
    rejoin(origin, part);
  }
  redoBefore(0x7fffffff, undone);
  changes = 0;
  witnesses = 0;
}

/** Returns the changes that are still to be made. */
function redoBefore(turn, undone) {
  for (change of undone) {
    if (change.turn > turn) return change;
    toggle(change);
    change.next = freeChanges;
    freeChanges = change;
  }
  return 0;
}
`;
