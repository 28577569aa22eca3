// The geometry of a section being drawn, in mm. Nothing here changes an outline: each edit gives a
// new one. Whether it can be made is for the kernel to say.

const SAME = 2e-3; // mm; corners are sent to four decimals

const plus = (a, b, k = 1) => ({ ...a, x: a.x + k * b.x, y: a.y + k * b.y });
const minus = (a, b) => ({ x: a.x - b.x, y: a.y - b.y });
const between = (a, b, share = 0.5) => plus({ x: a.x, y: a.y }, minus(b, a), share);
const inner = (a, b) => a.x * b.x + a.y * b.y;
const outer = (a, b) => a.x * b.y - a.y * b.x;
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const leftOf = ({ x, y }) => ({ x: -y, y: x });
const towards = (a, b) => plus({ x: 0, y: 0 }, minus(b, a), 1 / (apart(a, b) || 1));
const placed = (corner, { x, y }) => ({ ...corner, x, y });

function turned(point, pivot, angle) {
  const arm = minus(point, pivot);
  return placed(point, plus(plus(pivot, arm, Math.cos(angle)), leftOf(arm), Math.sin(angle)));
}

// Maps of the plane, for each kind of symmetry, that swap the points a and b.
const SWAPS = {
  mirror(a, b) {
    const [centre, normal] = [between(a, b), towards(a, b)];
    return (p) => plus(p, normal, -2 * inner(minus(p, centre), normal));
  },
  turn: (a, b) => (p) => placed(p, plus(a, minus(b, p))),
};

// Wall i runs from corner i to the next. A corner is {x, y}, and `radius` if it has its own.
class Outline {
  // `radius` is that of the centreline at every other bend.
  constructor(corners, closed = false, radius = 0) {
    Object.assign(this, { corners, closed, radius, count: corners.length });
    this.walls = Math.max(0, closed ? this.count : this.count - 1);
  }

  static read(text) {
    const rows = text.split("\n").filter(Boolean);
    const cells = rows.map((row) => row.replace("R", "").split(",").map(Number));
    return cells.map(([x, y, radius]) => ({ x, y, radius }));
  }

  get text() {
    const short = (size) => Number(size.toFixed(4));
    const bend = (radius) => (radius === undefined ? "" : `, R${radius}`);
    return this.corners.map((c) => `${short(c.x)}, ${short(c.y)}${bend(c.radius)}`).join("\n");
  }

  get box() {
    const [xs, ys] = ["x", "y"].map((axis) => this.corners.map((corner) => corner[axis]));
    const end = (pick) => ({ x: pick(...xs), y: pick(...ys) });
    return [end(Math.min), end(Math.max)];
  }

  with(corners) {
    return new Outline(corners, this.closed, this.radius);
  }

  index(i) {
    return this.closed ? (i + 2 * this.count) % this.count : i;
  }

  at(i) {
    return this.corners[this.index(i)];
  }

  length(wall) {
    return apart(this.at(wall), this.at(wall + 1));
  }

  along(wall) {
    return towards(this.at(wall), this.at(wall + 1));
  }

  // Radians, anticlockwise; 0 at a free edge.
  turn(i) {
    if (!this.at(i - 1) || !this.at(i + 1)) return 0;
    const [a, b] = [this.along(i - 1), this.along(i)];
    return Math.atan2(outer(a, b), inner(a, b));
  }

  // A bend too wide for its walls is taken as sharp, so that an impossible shape stays its size.
  bend(i) {
    const [turn, radius] = [Math.abs(this.turn(i)), this.at(i).radius ?? this.radius];
    const setback = radius * Math.tan(turn / 2);
    const fits = turn && setback <= Math.min(this.length(i - 1), this.length(i));
    return fits ? { radius, setback, arc: radius * turn } : { radius: 0, setback: 0, arc: 0 };
  }

  get sharpLength() {
    return Array.from({ length: this.walls }, (_, i) => this.length(i)).reduce((a, b) => a + b, 0);
  }

  get strip() {
    const bends = this.corners.map((_, i) => this.bend(i));
    return bends.reduce((sum, { setback, arc }) => sum - 2 * setback + arc, this.sharpLength);
  }

  // The same shape, grown or shrunk about `pivot` to take a strip this wide.
  fromStrip(width, pivot = between(...this.box), tries = 3) {
    const ratio = 1 + (width - this.strip) / this.sharpLength;
    const made = this.with(this.corners.map((c) => placed(c, between(pivot, c, ratio))));
    const missed = tries && Math.abs(made.strip - width) > SAME; // a bend has ceased to fit
    return missed ? made.fromStrip(width, pivot, tries - 1) : made;
  }

  // The symmetry of this kind that it has, if any: the `map`, and each corner's `twin`.
  symmetry(kind) {
    const { count, closed } = this;
    const reversals = closed ? this.corners.map((_, k) => k) : [count - 1];
    let twins = reversals.map((k) => (i) => this.index(k - i));
    if (closed && kind === "turn") twins = count % 2 ? [] : [(i) => this.index(i + count / 2)];
    const found = twins.map((twin) => {
      const pairs = this.corners.map((corner, i) => [corner, this.at(twin(i))]);
      const [a, b] = pairs.reduce((most, pair) => (apart(...pair) > apart(...most) ? pair : most));
      const map = SWAPS[kind](a, b);
      const fits = pairs.every(([p, q]) => apart(map(p), q) < SAME);
      return fits && { kind, map, twin, centre: between(a, b), across: towards(a, b) };
    });
    const upright = (symmetry) => Math.abs(symmetry.across.y);
    return found.filter(Boolean).sort((a, b) => upright(b) - upright(a))[0];
  }

  // Its upper half, and that half's image. Nothing, if it has no such half.
  symmetrised(kind) {
    const [low, high] = this.box;
    const level = (low.y + high.y) / 2;
    const above = (i) => this.at(i)?.y > level + SAME;
    const ends = this.closed ? [this.corners.findIndex((c) => c.y === high.y)] : [this.count - 1, 0];
    let first = ends.find(above);
    if (first === undefined) return undefined;
    let last = first;
    while (above(first - 1)) first--;
    while (above(last + 1)) last++;
    const cut = (i, j) => {
      const [a, b] = [this.at(i), this.at(j)];
      return b && placed(b, between(a, b, (a.y - level) / (a.y - b.y)));
    };
    const half = Array.from({ length: last - first + 1 }, (_, i) => this.at(first + i));
    const [start, end] = [cut(first, first - 1), cut(last, last + 1)];
    const [a, b] = [start ?? end, end ?? start];
    const map = kind === "turn" ? SWAPS.turn(a, b) : (p) => ({ ...p, y: 2 * level - p.y });
    const image = half.map(map);
    if (!this.closed || kind === "mirror") image.reverse();
    const whole = end ? [start, ...half, end, ...image] : [...image, start, ...half];
    return this.with(whole.filter(Boolean)).withoutStraight([start, end]);
  }

  withoutStraight(suspects) {
    const inside = (i) => this.at(i - 1) && this.at(i + 1);
    const idle = (c, i) => suspects.includes(c) && inside(i) && Math.abs(this.turn(i)) < 1e-3;
    return this.with(this.corners.filter((corner, i) => !idle(corner, i)));
  }

  // `moves` maps corners to their new places. Their twins follow.
  moved(moves, symmetry) {
    const corners = [...this.corners];
    for (const [i, place] of moves) {
      const twin = symmetry?.twin(i);
      const both = moves.has(twin) ? between(place, symmetry.map(moves.get(twin))) : place;
      corners[i] = placed(corners[i], both);
      if (symmetry && !moves.has(twin)) corners[twin] = placed(corners[twin], symmetry.map(place));
    }
    return this.with(corners);
  }

  // The wall moves to its left. Its ends slide along its neighbours, which keep their directions.
  pushed(wall, distance, symmetry) {
    const normal = leftOf(this.along(wall));
    const slide = (i, neighbour) => {
      const rail = this.at(neighbour) && towards(this.at(neighbour), this.at(i));
      const way = rail && Math.abs(inner(rail, normal)) > 0.2 ? rail : normal;
      return [this.index(i), plus(this.at(i), way, distance / inner(way, normal))];
    };
    return this.moved(new Map([slide(wall, wall - 1), slide(wall + 1, wall + 2)]), symmetry);
  }

  // A wall's end that is nearer the middle of the sheet, its other end, and all that hangs on that.
  sides(wall) {
    if (this.closed) return [wall, wall + 1, [wall + 1, wall + 2].map((i) => this.index(i))];
    const all = this.corners.map((_, i) => i);
    if (2 * wall + 1 >= this.walls) return [wall, wall + 1, all.slice(wall + 1)];
    return [wall + 1, wall, all.slice(0, wall + 1)];
  }

  carried(indices, move, symmetry) {
    return this.moved(new Map(indices.map((i) => [i, move(this.at(i))])), symmetry);
  }

  stretched(wall, extra, symmetry) {
    const [root, tip, rest] = this.sides(wall);
    const way = towards(this.at(root), this.at(tip));
    return this.carried(rest, (corner) => plus(corner, way, extra), symmetry);
  }

  swung(wall, angle, symmetry) {
    const [root, tip, rest] = this.sides(wall);
    const shift = minus(turned(this.at(tip), this.at(root), angle), this.at(tip));
    return this.carried(rest, (corner) => plus(corner, shift), symmetry);
  }

  bent(i, angle, symmetry) {
    const [, , rest] = this.sides(this.closed || 2 * i >= this.walls ? i : i - 1);
    return this.carried(rest, (corner) => turned(corner, this.at(i), angle), symmetry);
  }

  // The point of a wall that is nearest to `point`: how far along it is, and how far off.
  foot(wall, point) {
    const reach = inner(minus(point, this.at(wall)), this.along(wall));
    const at = Math.max(0, Math.min(reach, this.length(wall)));
    return { wall, at, off: apart(point, plus(this.at(wall), this.along(wall), at)) };
  }

  twinWall(wall, symmetry) {
    const [a, b] = [wall, wall + 1].map((i) => symmetry.twin(this.index(i)));
    return this.index(a + 1) === b ? a : b;
  }

  // Press a `profile`, of [along, inward] pairs, into a wall at a distance `at` along it. Gives the
  // outline, and the index of the profile's middle corner.
  pressed(wall, at, profile, symmetry) {
    const [length, reach] = [this.length(wall), Math.abs(profile[0][0])];
    const margin = Math.min(length / 2, 1.5 * reach + 2 * this.radius + length / 50);
    at = Math.max(margin, Math.min(at, length - margin));
    const twin = symmetry && this.twinWall(wall, symmetry);
    const crowded = twin === wall && Math.abs(at - length / 2) < Math.max(1.3 * reach, length / 20);
    const alone = crowded && (symmetry.kind === "mirror" || !reach);
    if (crowded) at = alone ? length / 2 : length / 4;

    const [start, along] = [this.at(wall), this.along(wall)];
    const share = 1 / this.count;
    const middle = this.corners.reduce((sum, corner) => plus(sum, corner, share), { x: 0, y: 0 });
    const side = outer(along, minus(middle, start)) < -SAME ? -1 : 1;
    const place = ([a, b]) => plus(plus(placed({}, start), along, at + a), leftOf(along), side * b);
    const added = profile.map(place);
    const into = this.corners.map(() => []);
    into[wall].push(...added);
    if (symmetry && !alone) into[twin].push(...added.map(symmetry.map));
    const corners = this.corners.flatMap((corner, i) => {
      const reached = (point) => inner(point, this.along(i));
      return [corner, ...into[i].sort((a, b) => reached(a) - reached(b))];
    });
    return [this.with(corners), corners.indexOf(added[(added.length - 1) >> 1])];
  }

  // Less these corners and their twins, and any neighbour that is then left on a straight line.
  without(indices, symmetry) {
    const gone = indices.map((i) => this.index(i)).flatMap((i) => [i, symmetry?.twin(i) ?? i]);
    const bentBeside = gone.flatMap((i) => [i - 1, i + 1]).filter((i) => this.at(i) && this.turn(i));
    const rest = this.with(this.corners.filter((_, i) => !gone.includes(i)));
    return rest.withoutStraight(bentBeside.map((i) => this.at(i)));
  }
}

// The outline `edit(amount)` whose `miss` is 0, by the secant method; or nothing.
function solved(edit, miss) {
  let [a, b] = [0, 1e-3];
  let [missA, missB] = [miss(edit(a)), miss(edit(b))];
  for (let round = 0; round < 40 && Math.abs(missB - missA) > 1e-13; round++) {
    [a, missA, b] = [b, missB, b - (missB * (b - a)) / (missB - missA)];
    missB = miss(edit(b));
    if (Math.abs(missB) < 1e-7) return Math.abs(b) < 1e6 ? edit(b) : undefined;
  }
  return undefined;
}
