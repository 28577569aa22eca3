// A buckled member, from the figure that display.member_figure makes for plotly. With no graphics
// card, plotly's WebGL takes two seconds to start and half a second to redraw; this takes 20 ms.

const FOCUS = 1 / Math.tan(Math.PI / 8); // plotly's field of view
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const rgb = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

class Solid {
  constructor(element) {
    const canvas = (this.canvas = document.createElement("canvas"));
    Object.assign(canvas, { tabIndex: 0, role: "img" });
    canvas.style.cssText = "display:block;width:100%;cursor:grab;touch-action:pan-y";
    this.caption = document.createElement("p");
    this.caption.style.cssText = "margin:-18px 0 0;color:#5b6875;font-size:12px";
    element.replaceChildren(canvas, this.caption);
    canvas.onpointerdown = (down) => {
      canvas.setPointerCapture(down.pointerId);
      this.pointer = down;
    };
    canvas.onlostpointercapture = () => (this.pointer = null);
    canvas.onpointermove = (event) => {
      if (!this.pointer) return;
      this.turn(event.clientX - this.pointer.clientX, event.clientY - this.pointer.clientY);
      this.pointer = event;
    };
    canvas.onkeydown = (event) => {
      const steps = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
      if (!steps[event.key]) return;
      event.preventDefault();
      this.turn(...steps[event.key].map((step) => 15 * step));
    };
  }

  turn(right, down) {
    this.azimuth -= right / 120;
    this.elevation = Math.max(-1.55, Math.min(1.55, this.elevation + down / 120));
    this.frame ??= requestAnimationFrame(() => this.paint());
  }

  show([surface], { scene, annotations, width, height }) {
    Object.assign(this, { width, height, columns: surface.x[0].length });
    const { eye, center } = scene.camera;
    const away = [..."xyz"].map((axis) => eye[axis] - center[axis]);
    this.distance = Math.hypot(...away);
    this.azimuth ??= Math.atan2(away[1], away[0]);
    this.elevation ??= Math.asin(away[2] / this.distance);
    this.points = [..."xyz"].map((axis) => {
      const values = Float32Array.from(surface[axis].flat(), (value) => value ?? NaN);
      const [low, high] = extent(values);
      const scale = scene.aspectratio[axis] / (high - low || 1);
      return values.map((value) => (value - (low + high) / 2) * scale - center[axis]);
    });
    const moved = Float32Array.from(surface.surfacecolor.flat(), (value) => value ?? NaN);
    const [least, most] = extent(moved);
    const [from, to] = surface.colorscale.map(([, colour]) => rgb(colour));
    const mix = (k) => (value) => from[k] + ((to[k] - from[k]) * (value - least)) / (most - least || 1);
    this.colours = [0, 1, 2].map((k) => moved.map(mix(k)));
    this.caption.textContent = annotations[0].text;
    this.canvas.ariaLabel = `The buckled member, ${annotations[0].text}. The arrow keys turn it.`;
    this.paint();
  }

  // Each point's place on the canvas and its nearness, and how squarely it faces the light.
  project(width, height) {
    const [sin, cos] = [Math.sin(this.elevation), Math.cos(this.elevation)];
    const right = [-Math.sin(this.azimuth), Math.cos(this.azimuth), 0];
    const back = [cos * right[1], -cos * right[0], sin];
    const up = [-sin * right[1], sin * right[0], cos];
    const lamp = back.map((part, k) => 0.62 * part + 0.72 * up[k] - 0.3 * right[k]);
    const { points, columns } = this;
    const count = points[0].length;
    const [u, v, near, light] = [0, 1, 2, 3].map(() => new Float32Array(count));
    const size = (FOCUS * Math.min(height, width / 1.15)) / 2;
    const at = (i, spare) => (points[0][i] === points[0][i] && i >= 0 && i < count ? i : spare);
    const between = (a, b) => points.map((axis) => axis[b] - axis[a]);
    for (let i = 0; i < count; i++) {
      const point = [points[0][i], points[1][i], points[2][i]];
      near[i] = 1 / (this.distance - dot(point, back));
      u[i] = width / 2 + size * near[i] * dot(point, right);
      v[i] = height / 2 - size * near[i] * dot(point, up);
      const a = between(at(i - columns, i), at(i + columns, i));
      const b = between(i % columns ? at(i - 1, i) : i, (i + 1) % columns ? at(i + 1, i) : i);
      const normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
      light[i] = 0.82 + (0.21 * Math.abs(dot(normal, lamp))) / (Math.sqrt(dot(normal, normal)) || 1);
    }
    return { u, v, near, light };
  }

  // At twice the size, which smooths the edges.
  paint() {
    this.frame = null;
    const [width, height] = [2 * this.width, 2 * this.height];
    Object.assign(this.canvas, { width, height });
    const image = new ImageData(width, height);
    const [pixels, nearest] = [image.data, new Float32Array(width * height)];
    const { u, v, near, light } = this.project(width, height);
    const [red, green, blue] = this.colours.map((part) => part.map((value, i) => value * light[i]));
    const triangle = (a, b, c) => {
      const area = (u[b] - u[a]) * (v[c] - v[a]) - (u[c] - u[a]) * (v[b] - v[a]);
      if (!area) return; // NaN too, where the pen lifts
      const left = Math.max(0, Math.ceil(Math.min(u[a], u[b], u[c])));
      const right = Math.min(width - 1, Math.max(u[a], u[b], u[c]));
      const bottom = Math.min(height - 1, Math.max(v[a], v[b], v[c]));
      for (let y = Math.max(0, Math.ceil(Math.min(v[a], v[b], v[c]))); y <= bottom; y++) {
        for (let x = left; x <= right; x++) {
          const q = ((x - u[a]) * (v[c] - v[a]) - (u[c] - u[a]) * (y - v[a])) / area;
          const r = ((u[b] - u[a]) * (y - v[a]) - (x - u[a]) * (v[b] - v[a])) / area;
          const p = 1 - q - r;
          if (p < -1e-4 || q < -1e-4 || r < -1e-4) continue;
          const at = y * width + x;
          const depth = p * near[a] + q * near[b] + r * near[c];
          if (depth <= nearest[at]) continue;
          nearest[at] = depth;
          pixels[4 * at] = p * red[a] + q * red[b] + r * red[c];
          pixels[4 * at + 1] = p * green[a] + q * green[b] + r * green[c];
          pixels[4 * at + 2] = p * blue[a] + q * blue[b] + r * blue[c];
          pixels[4 * at + 3] = 255;
        }
      }
    };
    const edge = (a, b) => {
      const steps = Math.min(Math.ceil(Math.hypot(u[b] - u[a], v[b] - v[a])), 2000);
      for (let step = 0; step <= steps; step++) {
        const along = (values) => values[a] + ((values[b] - values[a]) * step) / (steps || 1);
        const [x, y] = [Math.round(along(u)), Math.round(along(v))];
        const at = y * width + x;
        const inside = x > 0 && x < width - 1 && y > 0 && y < height - 1;
        if (!inside || 1.012 * along(near) < nearest[at]) continue;
        for (const each of [at, at - 1, at + 1, at - width, at + width]) pixels.set(EDGE, 4 * each);
      }
    };
    const { columns } = this;
    const last = u.length - columns;
    for (let i = 0; i < last; i++) {
      if ((i + 1) % columns === 0) continue;
      triangle(i, i + 1, i + columns);
      triangle(i + 1, i + columns + 1, i + columns);
    }
    for (let i = 1; i < columns; i++) for (const row of [0, last]) edge(row + i - 1, row + i);
    for (let i = 0; i < last; i += columns) for (const at of [i, i + columns - 1]) edge(at, at + columns);
    this.canvas.getContext("2d").putImageData(image, 0, 0);
  }
}

const EDGE = [61, 74, 87, 255];

function extent(values) {
  const finite = values.filter((value) => value === value);
  return [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
}
