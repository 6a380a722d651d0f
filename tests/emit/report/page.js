/* Uses the pages that page.sh has written in the current folder, as a reader would. */
/* eslint-env node */
"use strict";

const assert = require("assert").strict;
const { Browser } = require("./browser");

const browser = new Browser();
const same = async (selector, expected) =>
  assert.deepEqual(await browser.texts(selector), expected);
const places = (...expected) => same("#lines .place", expected);

const tests = {
  async "matches come in the order of the text, in one column"() {
    await browser.open("small.html");
    await same("#summary", ["4 matches in 2 files"]);
    await same("#lines mark", ["chat", "Chat", "chien", "chat"]);
    const starts = await browser.run(() =>
      [...document.querySelectorAll("#lines mark")].map((mark) => mark.offsetLeft));
    assert.equal(new Set(starts).size, 1);
  },

  async "each column sorts alphabetically, and a second click reverses it"() {
    await browser.open("small.html");
    await browser.click("[data-order=left]");
    await places("a.txt:2", "a.txt:3", "b.txt:1", "a.txt:1");
    await browser.click("[data-order=match]");
    await places("b.txt:1", "a.txt:1", "a.txt:2", "a.txt:3");
    await browser.click("[data-order=right]");
    await places("b.txt:1", "a.txt:2", "a.txt:3", "a.txt:1");
    await browser.click("[data-order=right]");
    await places("a.txt:1", "a.txt:3", "a.txt:2", "b.txt:1");
  },

  async "the filter ignores case and accents, and keeps to its column"() {
    await browser.open("small.html");
    await browser.type("#filter", "DEBUT");
    await places("b.txt:1");
    await same("#summary", ["1 of 4 matches in 1 file"]);
    await same("#plots .number", ["0", "1"]);
    await browser.choose("#scope", "left");
    await places();
  },

  async "a row of the frequency table narrows the lines"() {
    await browser.open("small.html");
    await same("#frequencies .name", ["chat", "Chat", "chien"]);
    await same("#frequencies .number", ["2", "1", "1"]);
    await browser.click("#frequencies button");
    await places("a.txt:1", "b.txt:1");
    await browser.click("#chosen");
    await browser.choose("#by", "file");
    await same("#frequencies .number", ["3", "1"]);
  },

  async "the plot marks where each match falls, and leads to it"() {
    await browser.open("small.html");
    const percents = await browser.run(() => {
      const canvas = document.querySelector("canvas");
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, 1);
      return [...Array(canvas.width).keys()].filter((column) => data[4 * column + 3] > 0)
        .map((column) => 100 * column / canvas.width);
    });
    assert.deepEqual(percents.map((percent) => Math.round(percent * 48 / 100)), [6, 21, 36]);
    await browser.click("canvas", 0.9);
    await same("#detail .where", ["a.txt, line 3, characters 36 to 41"]);
  },

  async "markup in the corpus and in a file name stays text"() {
    await browser.open("markup.html");
    await same("#lines .line:first-child .left",
      ["</script><img src=x onerror=\"document.title=1\">"]);
    await same("#lines .line:first-child .place", ["<b>&amp;.txt:1"]);
    await same("img, b", []);
  },

  async "outputs are shown and counted"() {
    await browser.open("outputs.html");
    assert.match((await browser.texts("#detail .analysis"))[0], /date/);
    await browser.choose("#by", "output");
    assert.match((await browser.texts("#frequencies .name"))[0], /date/);
  },

  async "a match is shown in its whole sentence, with its metadata"() {
    await browser.open("authors.html");
    await same("#detail .quote", ["Le vieux chat de la maison dort."]);
    await same("#detail .field", ["author Sand"]);
    await same("#frequencies .number", ["3", "2", "1"]);
  },

  async "authors and files are compared by rate, and the chart follows the filter"() {
    await browser.open("authors.html");
    await same("#rates .name", ["Zola", "Sand", "Hugo"]);
    await same("#rates .number", ["500,000", "200,000", "0"]);
    await browser.click("#rates button");
    await places("3.xml:1", "3.xml:1");
    await browser.click("#chosen");
    await browser.choose("#scope", "match");
    await browser.type("#filter", "coeur");
    await same("#rates .number", ["100,000", "0", "0"]);
    await browser.choose("#compare", "file");
    await same("#rates .name", ["2.xml", "1.xml", "3.xml", "4.xml"]);
  },

  async "a page with no match says so"() {
    await browser.open("empty.html");
    await same("#nothing:not([hidden])", ["No match."]);
  },

  async "of 100,000 matches only those in sight are drawn, and the last can be reached"() {
    await browser.open("large.html");
    await same("#summary", ["100,000 matches in 1 file"]);
    await browser.run(() => document.getElementById("lines").scrollTo(0, 1e9));
    await same("#lines .line:last-child .place", ["100000"]);
    assert.ok(await browser.run(() => document.querySelectorAll("*").length) < 500);
    await browser.click("[data-order=right]");
    await browser.type("#filter", "mot 77777 chat");
    assert.ok((await browser.texts("#lines .place")).includes("77777"));
  },
};

async function main() {
  for (const [name, test] of Object.entries(tests)) {
    try {
      await test();
      assert.deepEqual(browser.problems.splice(0), []);
      console.log(`PASS: ${name}`);
    } catch (error) {
      console.log(`FAIL: ${name}\n${error.message}`);
      process.exitCode = 1;
    }
  }
  await browser.close();
}

main();
