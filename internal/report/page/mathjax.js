// MathJax reads its settings from this global when it loads.
Object.assign(window, {
  MathJax: {
    startup: { elements: [".math"] },
    tex: { inlineMath: [["$", "$"], ["\\(", "\\)"]], tags: "ams" },
    svg: { fontCache: "global" },
    // The menu's items would fetch further scripts.
    options: { enableMenu: false },
  },
});
