/**
 * Processes affect each other only through the bytes that they change, so a cycle's stores are
 * planned first. If nobody reads a byte that they would change, the order of turns decides only
 * which write stays, and every crowd acts whole. Otherwise those concerned take their exact turns.
 */
export const STORES = /* js */ `
function playStores(stores) {
  let changesMemory = 0;
  for (store of stores) {
    changesMemory |= plan(store);
    work += PLAN_WORK;
  }
  if (changesMemory) {
    stores = settleOrder(stores);
    for (store of stores) if (writesMemory(store)) writeWord(store);
  }
  for (store of stores) goOn(store, finishStore(store));
}

inline function byteOf(value, byte) { return (value >>> (24 - 8 * byte)) & 0xff; }

/** Finds a store's target, and marks the bytes that it would change. Returns whether there are any. */
inline function plan(store) {
  if (!decodesAtFetch) decodeStore(store);
  if (!writesMemory(store)) return 0;
  let offset = store.opcode == STI ? evaluate(store) : store.b;
  let value = register(store, store.a);
  let target = reachPerByte ? offset : store.pc + near(offset);
  store.target = target;
  return (
    foresee(targetByte(store, target, 0), byteOf(value, 0)) |
    foresee(targetByte(store, target, 1), byteOf(value, 1)) |
    foresee(targetByte(store, target, 2), byteOf(value, 2)) |
    foresee(targetByte(store, target, 3), byteOf(value, 3))
  );
}

/** A target is an address, except on a hill that tears words apart, where it is an offset. */
inline function targetByte(store, target, byte) {
  return reachPerByte ? byteAddress(store, target, byte) : wrap(target + byte);
}

inline function foresee(at, byte) {
  if (bytes[at] == byte) return 0;
  let now = cycle;
  changedIn[at] = now;
  nearChangeIn[at >> 4] = now;
  nearChangeIn[wrap(at - LONGEST_INSTRUCTION) >> 4] = now;
  return 1;
}

/** These writes may come in any order: each byte keeps the one with the latest turn. */
inline function writeWord(store) {
  let turn = store.lastCohort.turn;
  let value = register(store, store.a);
  let target = store.target;
  writeUnlessLater(targetByte(store, target, 0), byteOf(value, 0), turn);
  writeUnlessLater(targetByte(store, target, 1), byteOf(value, 1), turn);
  writeUnlessLater(targetByte(store, target, 2), byteOf(value, 2), turn);
  writeUnlessLater(targetByte(store, target, 3), byteOf(value, 3), turn);
  work += WRITE_WORK;
}

inline function writeUnlessLater(at, byte, turn) {
  if (writtenIn[at] != cycle || turn > writtenInTurn[at]) write(at, byte, turn);
}

inline function write(at, byte, turn) {
  bytes[at] = byte;
  writtenIn[at] = cycle;
  writtenInTurn[at] = turn;
}

/** Plays, in their turns, those whose order matters. Returns the other stores. */
function settleOrder(stores) {
  // A store whose own operands change may write anywhere, and then the plans tell nothing.
  let isUpset = anySeesChange(stores);
  if (!isUpset) {
    takeWitnesses();
    if (!witnesses) return stores;
  }
  let ordered = 0;
  let others = 0;
  for (store of stores) {
    if (isUpset || isWatched(store)) ordered = dissolve(store, ordered);
    else {
      store.next = others;
      others = store;
    }
  }
  for (cohort of sorted(ordered) by later) storeInTurn(cohort);
  if (isUpset) takeWitnesses();
  playWitnesses();
  return others;
}

inline function anySeesChange(stores) {
  for (store of stores) if (seesChange(store)) return 1;
  return 0;
}

/** Whether a decoded instruction reads a byte that changes in this cycle. */
inline function seesChange(crowd) {
  if (!decodesAtFetch && anyChanges(crowd.pc, 1, crowd.size)) return 1;
  if (crowd.fault || !(crowd.opcode == STI || mayLoad(crowd.opcode))) return 0;
  sawChange = 0;
  evaluate(crowd);
  return sawChange;
}

inline function anyChanges(pc, from, to) {
  if (nearChangeIn[pc >> 4] != cycle) return 0;
  for (let offset = from; offset < to; offset++) if (changedIn[wrap(pc + offset)] == cycle) return 1;
  return 0;
}

/** A witness is no store, but reads a byte that changes in this cycle. */
function takeWitnesses() {
  seesEverything = 0;
  dueReaders = withoutWitnesses(dueReaders);
  dueFetchers = withoutWitnesses(dueFetchers);
}

function withoutWitnesses(queue) {
  let others = 0;
  let count = 0;
  for (crowd of queue) {
    let maySee = nearChangeIn[crowd.pc >> 4] == cycle | mayLoad(crowd.opcode);
    if (maySee && isWitness(crowd)) addWitness(crowd);
    else {
      crowd.next = others;
      others = crowd;
    }
    count++;
  }
  work += LOOK_WORK * count;
  return others;
}

inline function isWitness(crowd) {
  if (!crowd.opcode) return anyChanges(crowd.pc, 0, sightOf(crowd));
  prepare(crowd);
  return seesChange(crowd);
}

/** How many bytes from its PC a crowd might read, whatever is written meanwhile. */
inline function sightOf(crowd) {
  if (!crowd.opcode) return decodesAtFetch ? LONGEST_INSTRUCTION : 1;
  return hasCodingByte(crowd.opcode) ? LONGEST_INSTRUCTION : crowd.size;
}

function addWitness(crowd) {
  witnesses = dissolve(crowd, witnesses);
  seesEverything |= mayLoad(crowd.opcode);
  for (let offset = 0; offset < sightOf(crowd); offset++) watchedIn[wrap(crowd.pc + offset)] = cycle;
}

inline function isWatched(store) {
  if (!writesMemory(store)) return 0;
  for (let byte = 0; byte < 4; byte++) {
    if (watchedIn[targetByte(store, store.target, byte)] == cycle) return 1;
  }
  return seesEverything;
}
`;
