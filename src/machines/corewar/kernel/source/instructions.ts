/** What each instruction does. Names such as `smearsSigns` are the hill's rules, as constants. */
export const INSTRUCTIONS = /* js */ `
inline function wrap(address) {
  return SIZE_IS_POWER_OF_TWO ? address & (memorySize - 1) : (address + 16 * memorySize) % memorySize;
}

inline function near(offset) { return offset % REACH; }
inline function kindOf(crowd, slot) { return (crowd.coding >> (6 - 2 * slot)) & 3; }
inline function register(crowd, number) { return (crowd + 4 * number).r0; }
inline function setRegister(crowd, number, value) { (crowd + 4 * number).r0 = value; }
inline function isStore(opcode) { return (opcode == ST) | (opcode == STI); }

inline function hasCodingByte(opcode) {
  return !(((1 << LIVE | 1 << ZJMP | 1 << FORK | 1 << LFORK) >> opcode) & 1);
}

inline function mayLoad(opcode) {
  return ((1 << LD | 1 << AND | 1 << OR | 1 << XOR | 1 << LDI | 1 << LLD | 1 << LLDI) >> opcode) & 1;
}

inline function appendByte(value, address) {
  let byte = bytes[wrap(address)];
  return (value << 8) | (smearsSigns ? (byte << 24) >> 24 : byte);
}

inline function numberAt(address, width) {
  let value = appendByte((bytes[wrap(address)] << 24) >> 24, address + 1);
  return width == 2 ? value : appendByte(appendByte(value, address + 2), address + 3);
}

inline function operandAt(crowd, address, width) {
  if (width > 1) return numberAt(address, width);
  if (width == 0) return 0;
  let number = bytes[wrap(address)];
  if ((number - 1) >>> 4) crowd.fault = BAD_REGISTER;
  return number;
}

inline function decode(crowd) {
  if (hasCodingByte(crowd.opcode)) return decodeOperands(crowd);
  let width = crowd.opcode == LIVE ? 4 : 2;
  crowd.a = numberAt(crowd.pc + 1, width);
  crowd.size = 1 + width;
  crowd.fault = 0;
  if (decodesAtFetch) { crowd.coding = 0; crowd.b = 0; crowd.c = 0; }
}

/** The same for a store, with a short cut for the usual kind. */
inline function decodeStore(store) {
  let pc = store.pc;
  let coding = REGISTER << 6 | INDIRECT << 4;
  if (store.opcode != ST || bytes[wrap(pc + 1)] != coding) return decodeOperands(store);
  store.coding = coding;
  store.size = 5;
  store.fault = 0;
  store.a = operandAt(store, pc + 2, 1);
  store.b = operandAt(store, pc + 3, 2);
}

function decodeOperands(crowd) {
  let pc = crowd.pc;
  let coding = bytes[wrap(pc + 1)];
  let shape = 4 * (crowd.opcode << 8 | coding);
  let bAt = 2 + shapes[shape];
  let cAt = bAt + shapes[shape + 1];
  crowd.coding = coding;
  crowd.size = cAt + shapes[shape + 2];
  if (!shapes[shape + 3]) {
    crowd.fault = BAD_CODING;
    if (decodesAtFetch) crowd.size = 2;
    return;
  }
  crowd.fault = 0;
  crowd.a = operandAt(crowd, pc + 2, shapes[shape]);
  crowd.b = operandAt(crowd, pc + bAt, shapes[shape + 1]);
  crowd.c = operandAt(crowd, pc + cAt, shapes[shape + 2]);
}

/** Comes before an instruction acts. */
inline function prepare(crowd) { if (!decodesAtFetch) decode(crowd); }

inline function read(address) {
  let at = wrap(address);
  if (changedIn[at] == cycle) sawChange = 1;
  return bytes[at];
}

/** The address of one byte of the word at a near offset. */
inline function byteAddress(crowd, offset, byte) {
  return wrap(crowd.pc + (reachPerByte ? near(offset + byte) : near(offset) + byte));
}

function load(crowd, offset, length, isLong) {
  let value = 0;
  for (let byte = 0; byte < length; byte++) {
    let address = isLong ? crowd.pc + offset % memorySize + byte : byteAddress(crowd, offset, byte);
    value = value << 8 | read(address);
  }
  return length == 2 ? (value << 16) >> 16 : value;
}

function loadWithinCodeSize(crowd, offset) {
  let value = read(crowd.pc + near(offset));
  for (let byte = 1; byte < 4; byte++) {
    value = value << 8 | read(crowd.pc + near(offset + 1));
    offset = (offset + 1) % codeSize[crowd.owner];
  }
  return value;
}

function indirect(crowd, offset) {
  let opcode = crowd.opcode;
  if (opcode == LLD) return load(crowd, offset, lldBytes, 1);
  if (opcode == LD && ldWrapsAtCodeSize) return loadWithinCodeSize(crowd, offset);
  if (opcode != LDI && opcode != STI && opcode != LLDI) return load(crowd, offset, 4, 0);
  let index = load(crowd, offset, indexBytes, opcode == LLDI && lldiLongIndex);
  return indexInHighHalf ? index << 16 : index;
}

inline function operand(crowd, slot, written) {
  let kind = kindOf(crowd, slot);
  if (kind == DIRECT) return written;
  return kind == REGISTER ? register(crowd, written) : indirect(crowd, written);
}

/** The value that an instruction puts in a register; for sti, the offset that it writes to. */
function evaluate(crowd) {
  let opcode = crowd.opcode;
  if (opcode == STI) return operand(crowd, 1, crowd.b) + operand(crowd, 2, crowd.c);
  let a = operand(crowd, 0, crowd.a);
  if (opcode == LD || opcode == LLD) return a;
  let b = operand(crowd, 1, crowd.b);
  if (opcode == ADD) return a + b;
  if (opcode == SUB) return a - b;
  if (opcode == AND) return a & b;
  if (opcode == OR) return a | b;
  if (opcode == XOR) return a ^ b;
  return load(crowd, a + b, 4, opcode == LLDI);
}

inline function writesMemory(store) {
  return !store.fault && (store.opcode == STI || kindOf(store, 1) != REGISTER);
}

inline function addressAfter(crowd) {
  if (badRegisterKills && crowd.fault == BAD_REGISTER) return CRASHED;
  return wrap(crowd.pc + crowd.size);
}

/** All that a store does besides writing to memory. Returns the address to go on from. */
inline function finishStore(store) {
  if (!store.fault) {
    let value = register(store, store.a);
    if (!writesMemory(store)) setRegister(store, store.b, value);
    if (outputSetsCarry) store.carry = value == 0;
  }
  return addressAfter(store);
}

/** Any instruction but a store. Returns the address to go on from. */
inline function execute(crowd) {
  prepare(crowd);
  let opcode = crowd.opcode;
  if (opcode == LIVE) live(crowd);
  else if (opcode == ZJMP) {
    if (crowd.carry) return wrap(crowd.pc + (longJumps ? crowd.a : near(crowd.a)));
  } else if (!crowd.fault) compute(crowd);
  return addressAfter(crowd);
}

function compute(crowd) {
  let opcode = crowd.opcode;
  if (opcode == FORK) fork(crowd, wrap(crowd.pc + near(crowd.a)));
  else if (opcode == LFORK) fork(crowd, wrap(crowd.pc + crowd.a));
  else if (opcode == AFF) {
    let character = register(crowd, crowd.a) & 0xff;
    if (outputSetsCarry) crowd.carry = character == 0;
    if (hearsAff) announcements = listCohorts(crowd, AFF << 8 | character, announcements);
  } else {
    let value = evaluate(crowd);
    setRegister(crowd, opcode == LD || opcode == LLD ? crowd.b : crowd.c, value);
    if (opcode != LDI || ldiSetsCarry) crowd.carry = value == 0;
  }
}

inline function live(crowd) {
  crowd.lastLive = cycle;
  // Past this, more lives change nothing and would overflow.
  if (lives < 1 << 30) lives += crowd.headcount;
  let number = crowd.a * numberSign;
  if (number < 1 || number > MAX_PLAYERS || !playerNumbered[number]) return;
  let player = playerNumbered[number] - 1;
  let turn = crowd.lastCohort.turn;
  lastNamed[player] = cycle;
  if (cycle > lastAliveCycle || turn > lastAliveTurn) {
    lastAlive = player;
    lastAliveCycle = cycle;
    lastAliveTurn = turn;
  }
  if (hearsLives) announcements = listCohorts(crowd, LIVE << 8 | player, announcements);
}

/** The children get their turns at the end of the cycle, in the order of their parents' turns. */
function fork(parents, address) {
  let children = emptyCopy(parents);
  births = listCohorts(parents, children, births);
  goOn(children, address);
}
`;
