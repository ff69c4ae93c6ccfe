/** Which crowds act in which cycle. A crowd is visited only when it fetches and when it acts. */
export const AGENDA = /* js */ `
/** Where a cycle's queue of readers is: every instruction but a store. Its stores come next. */
inline function slotOf(due) { return 2 * (due & (CYCLES_AHEAD - 1)); }

inline function takeQueue(slot) {
  let first = queues[slot];
  queues[slot] = 0;
  return first;
}

inline function enqueue(crowd, opcode) {
  let slot = slotOf(crowd.due) + isStore(opcode);
  crowd.next = queues[slot];
  queues[slot] = crowd;
}

inline function schedule(crowd) {
  if (crowd.opcode) enqueue(crowd, crowd.opcode);
  else {
    crowd.next = fetchers;
    fetchers = crowd;
  }
}

inline function moveTo(crowd, address) {
  crowd.pc = address;
  crowd.opcode = 0;
  crowd.due = 0;
}

/** Has a crowd fetch from an address in the next cycle. */
inline function goOn(crowd, address) {
  if (badRegisterKills && address == CRASHED) return free(crowd);
  moveTo(crowd, address);
  crowd.next = fetchers;
  fetchers = crowd;
}

inline function isJunk(byte) { return (byte - 1) >>> 4; }

/** Starts the instruction at PC and returns its opcode, or steps over junk and returns 0. */
inline function fetch(crowd) {
  let pc = crowd.pc;
  let opcode = bytes[pc];
  if (isJunk(opcode)) {
    crowd.pc = wrap(pc + 1);
    return 0;
  }
  crowd.opcode = opcode;
  crowd.due = cycle + cycles[opcode] - 1;
  if (!decodesAtFetch) return opcode;
  decode(crowd);
  if (crowd.fault) moveTo(crowd, addressAfter(crowd));
  return crowd.opcode;
}

/** The hottest loop: a process that has lost its way slides over junk, a byte in each cycle. */
inline function fetchAll(queue) {
  let sliding = fetchers;
  let count = 0;
  for (crowd of queue) {
    let opcode = fetch(crowd);
    if (opcode) enqueue(crowd, opcode);
    else {
      crowd.next = sliding;
      sliding = crowd;
    }
    count++;
  }
  fetchers = sliding;
  return count;
}

/** Empties the agenda into one queue. */
function takeEveryone() {
  let everyone = fetchers;
  let left = crowdCount;
  for (crowd of fetchers) left--;
  fetchers = 0;
  for (let slot = slotOf(cycle); left > 0; slot = (slot + 1) & (2 * CYCLES_AHEAD - 1)) {
    for (crowd of takeQueue(slot)) {
      crowd.next = everyone;
      everyone = crowd;
      left--;
    }
  }
  return everyone;
}

/** The first cycle after this one in which anything acts, or the limit if that is sooner. */
inline function nextBusyCycle(limit) {
  let next = cycle + 1;
  if (fetchers) return next;
  while (next < limit && !(queues[slotOf(next)] | queues[slotOf(next) + 1])) next++;
  return next;
}
`;
