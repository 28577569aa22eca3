// Loading plotly.js once a page, and drawing with it. Needs solid.js in front of it.

function addScript(src) {
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }));
  });
}

async function plotlyFromKernel(model) {
  const gzipped = await new Promise((resolve) => {
    model.on("msg:custom", (message, buffers) => message.type === "plotly" && resolve(buffers[0]));
    model.send({ type: "plotly" });
  });
  const stream = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  const source = await new Response(stream).blob();
  await addScript(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
}

function plotlyFromServer(model) {
  if (window.cfsPlotlyEarly) return window.cfsPlotlyEarly; // begun by the page's template
  const url = model.get("_plotly_url");
  return url ? addScript(url) : Promise.reject();
}

function loadPlotly(model) {
  window.cfsPlotly ??= plotlyFromServer(model)
    .catch(() => plotlyFromKernel(model))
    .then(() => window.Plotly);
  return window.cfsPlotly;
}

const PLOT_CONFIG = {
  displaylogo: false,
  showTips: false,
  scrollZoom: false, // the wheel scrolls the page
  modeBarButtons: [["toImage", "resetViews"]],
  toImageButtonOptions: { scale: 2 },
};

// A plotly figure in `element`, as wide as that is.
class Figure {
  constructor(element, model, onClick) {
    Object.assign(this, { element, model, onClick });
    this.resizes = new ResizeObserver(() => {
      const width = element.clientWidth;
      if (this.json && width && Math.abs(width - this.width) > 1) this.draw(this.json);
    });
    this.resizes.observe(element);
  }

  async draw(json) {
    this.json = json;
    this.width = this.element.clientWidth;
    const { data = [], layout = {} } = JSON.parse(json);
    const sized = { height: 340, ...layout, width: this.width || 600 };
    // Plotly measures often, and then the rest of the page need not be laid out again.
    const size = { height: `${sized.height}px`, containIntrinsicWidth: `${sized.width}px` };
    Object.assign(this.element.style, { ...size, contain: "size layout" });
    // A figure that a user has added to, or will click, needs plotly.
    if (layout.meta === "solid" && data.length === 2 && !this.onClick && !this.plotly) {
      if (Array.isArray(data[0].x)) return (this.solid ??= new Solid(this.element)).show(data, sized);
    }
    this.plotly = await loadPlotly(this.model);
    if (json !== this.json) return; // replaced or removed while the script loaded
    if (this.solid) this.element.replaceChildren();
    this.solid = null;
    // On a touch screen, a drag must scroll the page.
    if (matchMedia("(pointer: coarse)").matches && !layout.scene) sized.dragmode = false;
    await this.plotly.react(this.element, data, sized, PLOT_CONFIG);
    if (this.onClick && !this.listening) {
      this.listening = true;
      this.element.on("plotly_click", ({ points: [p] }) =>
        this.onClick({ x: p.x, y: p.y, z: p.z, curve: p.curveNumber, index: p.pointNumber }),
      );
    }
  }

  remove() {
    this.json = null;
    this.resizes.disconnect();
    this.plotly?.purge(this.element);
  }
}
