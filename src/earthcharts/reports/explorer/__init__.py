"""Build the explorer, one HTML file that computes and draws the charts in a browser.

    facts.py, messages.py, equations.py   take the methods, limits, messages and equations from the package
    bundle.py, page.py                    join the JavaScript, and write the file with a policy that allows no request
    js/core/, js/theory/                  the twins of core/ and theory/; js/theory/registry.js lists their methods
    js/view/                              the form, the result and the pictures

`npm run format` formats the JavaScript, and `npm run lint` checks it. After a change to the page, or to the package's
messages, run `scripts/dev.py publish`.
"""
