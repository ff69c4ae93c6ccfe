/** The main loop, and what the host calls: `addPlayer`, `run` and `check`. */
export const BATTLE = /* js */ `
function addPlayer(player, number, address, size) {
  let crowd = allocate(CROWD_BYTES);
  for (let at = 0; at < CROWD_BYTES; at += 4) (crowd + at).word = 0;
  crowd.owner = player;
  crowd.r1 = number * numberSign;
  crowdCount++;
  enrol(crowd, newCohort(takeTurns(1), 1));
  goOn(crowd, address);
  playerNumbered[number] = player + 1;
  codeSize[player] = size ? size : 1;
}

/** Plays at least one cycle, and on until a limit is reached. Returns the work done. */
function run(lastCycle, maxLives, maxWork) {
  lives = 0;
  work = 0;
  while (1) {
    cycle = nextBusyCycle(lastCycle);
    playCycle();
    if (work > mergeAt) merge();
    if (cycle >= lastCycle || lives >= maxLives || work > maxWork || !crowdCount) {
      mergeAt -= work;
      return work;
    }
  }
}

inline function playCycle() {
  let stores = takeQueue(slotOf(cycle) + 1);
  dueReaders = takeQueue(slotOf(cycle));
  dueFetchers = fetchers;
  fetchers = 0;
  if (stores) playStores(stores);
  let done = CYCLE_WORK;
  for (crowd of dueReaders) {
    goOn(crowd, execute(crowd));
    done += EXECUTE_WORK;
  }
  done += FETCH_WORK * fetchAll(dueFetchers);
  work += done;
  if (births) deliverChildren();
  if (announcements) announce();
}

function announce() {
  for (cohort of sorted(announcements) by later) {
    hear(cohort.subject >> 8, cohort.subject & 0xff, cohort.members);
  }
  announcements = 0;
}

/** Looking for twins takes about a sixth of the time at most, and less while it finds few. */
function merge() {
  let before = crowdCount;
  mergeAlike();
  if (16 * (before - crowdCount) > before) mergeWait = 0;
  else if (mergeWait < 4) mergeWait++;
  let crowds = crowdCount < 1 << 18 ? crowdCount + 64 : 1 << 18;
  mergeAt = work + (crowds * 6 * MERGE_WORK << mergeWait);
}

/** Keeps the processes that lived after a cycle and whose player's bit is set. */
function check(players, livedAfter) {
  for (crowd of takeEveryone()) {
    if ((players >> crowd.owner) & 1 && crowd.lastLive > livedAfter) {
      lastSpared[crowd.owner] = cycle;
      schedule(crowd);
    } else free(crowd);
  }
}
`;
