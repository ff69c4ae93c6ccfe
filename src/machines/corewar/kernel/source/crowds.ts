/**
 * A crowd is any number of processes in the same state, held in one record and run as one. Its
 * cohorts remember each member's turn, for the moments when that matters.
 */
export const CROWDS = /* js */ `
function allocate(size) {
  if (heapTop + size > heapEnd) heapEnd = growHeap();
  heapTop += size;
  return heapTop - size;
}

/** A crowd in the same state, with no members yet. */
function emptyCopy(original) {
  let crowd = freeCrowds;
  if (crowd) freeCrowds = crowd.next;
  else crowd = allocate(CROWD_BYTES);
  for (let at = STATE_AT; at < INSTRUCTION_END; at += 4) (crowd + at).word = (original + at).word;
  crowd.headcount = 0;
  crowd.lastCohort = 0;
  crowdCount++;
  return crowd;
}

inline function free(crowd) {
  crowd.next = freeCrowds;
  freeCrowds = crowd;
  crowdCount--;
}

function newCohort(turn, members) {
  let cohort = allocate(COHORT_BYTES);
  cohort.turn = turn;
  cohort.members = members;
  return cohort;
}

/** Joins a ring of cohorts, given by its last, to a crowd's. */
inline function join(crowd, theirs, members) {
  let ours = crowd.lastCohort;
  crowd.headcount += members;
  if (!ours || theirs.turn > ours.turn) crowd.lastCohort = theirs;
  if (!ours) return;
  let afterOurs = ours.nextInRing;
  ours.nextInRing = theirs.nextInRing;
  theirs.nextInRing = afterOurs;
}

inline function enrol(crowd, cohort) {
  cohort.nextInRing = cohort;
  join(crowd, cohort, cohort.members);
}

function absorb(crowd, other) {
  join(crowd, other.lastCohort, other.headcount);
  free(other);
}

/** Counts in processes younger than all others, and returns the first of their turns. */
function takeTurns(members) {
  if (born + members > maxProcesses) tooManyProcesses();
  born += members;
  return newestFirst ? -born : born - members;
}

/** Parents whose turns are adjacent have children whose turns are adjacent. */
function deliverChildren() {
  let crowd = 0;
  let cohort = 0;
  for (parents of sorted(births) by later) {
    let turn = takeTurns(parents.members);
    if (parents.subject != crowd) {
      crowd = parents.subject;
      cohort = newCohort(turn, parents.members);
      enrol(crowd, cohort);
    } else {
      if (newestFirst) cohort.turn = turn;
      cohort.members += parents.members;
      crowd.headcount += parents.members;
    }
    work += TURN_WORK;
  }
  births = 0;
}

/** Puts a crowd's cohorts in front of a list, and returns the longer list. */
inline function listCohorts(crowd, subject, list) {
  let cohort = crowd.lastCohort;
  while (1) {
    cohort.subject = subject;
    cohort.later = list;
    list = cohort;
    cohort = cohort.nextInRing;
    if (cohort == crowd.lastCohort) return list;
  }
}

/** A merge sort by turn. */
function sorted(list) {
  if (!list || !list.later) return list;
  let one = 0;
  let other = 0;
  for (cohort of list by later) {
    cohort.later = other;
    other = one;
    one = cohort;
  }
  if (one.later) one = sorted(one);
  if (other.later) other = sorted(other);
  let last = SPARE_RECORD;
  while (one && other) {
    if (one.turn < other.turn) { last.later = one; last = one; one = one.later; }
    else { last.later = other; last = other; other = other.later; }
  }
  last.later = one | other;
  return SPARE_RECORD.later;
}

function areAlike(one, other) {
  // Operands are part of the state only from when they are read until they are used.
  let end = decodesAtFetch && one.opcode ? INSTRUCTION_END : INSTRUCTION_AT;
  for (let at = STATE_AT; at < end; at += 4) {
    if ((one + at).word != (other + at).word) return 0;
  }
  return 1;
}

inline function hash(crowd) {
  let value = 0;
  for (let at = STATE_AT; at < INSTRUCTION_AT; at += 4) value = value * 33 + (crowd + at).word;
  return value * 0x9e3779b1;
}

/** Makes one crowd of all that have come to be in the same state. */
function mergeAlike() {
  let bits = 1;
  while (bits < MAX_BUCKET_BITS && 1 << bits < 2 * crowdCount) bits++;
  for (let bucket = 0; bucket < 1 << bits; bucket++) buckets[bucket] = 0;
  for (crowd of takeEveryone()) {
    let bucket = hash(crowd) >>> (32 - bits);
    let twin = buckets[bucket];
    while (twin && !areAlike(twin, crowd)) twin = twin.note;
    if (twin) absorb(twin, crowd);
    else {
      crowd.note = buckets[bucket];
      buckets[bucket] = crowd;
      schedule(crowd);
    }
    work += MERGE_WORK;
  }
}
`;
