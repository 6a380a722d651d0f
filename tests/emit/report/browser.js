/* Drives headless Chromium over its debugging pipe, so that no port is opened. */
/* eslint-env node */
"use strict";

const { spawn } = require("child_process");
const { once } = require("events");
const path = require("path");
const { pathToFileURL } = require("url");

const FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
  "--disable-background-networking", "--disable-component-update", "--remote-debugging-pipe"];

class Browser {
  /* The profile goes in the current folder. */
  constructor() {
    const sandbox = process.getuid() === 0 ? ["--no-sandbox"] : [];
    this.child = spawn(process.env.CHROMIUM || "chromium",
      [...FLAGS, ...sandbox, `--user-data-dir=${path.resolve("profile")}`, "about:blank"],
      { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
    this.calls = 0;
    this.problems = [];
    let pending = "";
    this.child.stdio[4].setEncoding("utf8").on("data", (text) => {
      const messages = (pending + text).split("\0");
      pending = messages.pop();
      messages.forEach((message) => this.receive(JSON.parse(message)));
    });
    this.child.on("exit", () => this.child.emit(`reply ${this.calls}`, { error: "no browser" }));
  }

  receive(message) {
    if (["Runtime.exceptionThrown", "Log.entryAdded"].includes(message.method)) {
      this.problems.push(JSON.stringify(message.params));
    }
    this.child.emit(message.method || `reply ${message.id}`, message);
  }

  async call(method, params = {}) {
    const id = ++this.calls;
    this.child.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId: this.tab })}\0`);
    const [reply] = await once(this.child, `reply ${id}`);
    if (reply.error) {
      throw new Error(`${method}: ${JSON.stringify(reply.error)}`);
    }
    return reply.result;
  }

  async open(file, width = 1100, height = 620) {
    if (!this.tab) {
      const { targetId } = await this.call("Target.createTarget", { url: "about:blank" });
      this.tab = (await this.call("Target.attachToTarget", { targetId, flatten: true })).sessionId;
      for (const domain of ["Page", "Runtime", "Log"]) {
        await this.call(`${domain}.enable`);
      }
    }
    await this.call("Emulation.setDeviceMetricsOverride",
      { width, height, deviceScaleFactor: 1, mobile: false });
    const loaded = once(this.child, "Page.loadEventFired");
    await this.call("Page.navigate", { url: pathToFileURL(file).href });
    await loaded;
  }

  /* Runs a function in the page, once the page has drawn what was asked before. */
  async run(action, ...values) {
    const drawn = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))";
    const { result, exceptionDetails } = await this.call("Runtime.evaluate", {
      expression: `${drawn}.then(() => (${action})(...${JSON.stringify(values)}))`,
      awaitPromise: true,
      returnByValue: true,
    });
    if (exceptionDetails) {
      throw new Error(result.description);
    }
    return result.value;
  }

  texts(selector) {
    return this.run((all) => [...document.querySelectorAll(all)].map((node) =>
      node.textContent.trim()), selector);
  }

  /* With the mouse, at a fraction of the element's width. */
  async click(selector, fraction = 0.5) {
    const box = await this.run((one) =>
      document.querySelector(one).getBoundingClientRect().toJSON(), selector);
    const place = { x: box.x + box.width * fraction, y: box.y + box.height / 2, clickCount: 1 };
    for (const type of ["mousePressed", "mouseReleased"]) {
      await this.call("Input.dispatchMouseEvent", { type, button: "left", ...place });
    }
  }

  async type(selector, text) {
    await this.click(selector);
    await this.call("Input.insertText", { text });
  }

  choose(selector, value) {
    return this.run((one, chosen) => Object.assign(document.querySelector(one), { value: chosen })
      .dispatchEvent(new Event("change")), selector, value);
  }

  async close() {
    this.tab = undefined;
    if (this.child.exitCode === null && this.child.signalCode === null) {
      await Promise.allSettled([once(this.child, "exit"), this.call("Browser.close")]);
    }
  }
}

module.exports = { Browser };
