#pragma once

#include "tests/support/process.h"

namespace vidlang::test {

/// Headless Chromium from the PATH with one page, driven through its DevTools protocol over a pipe.
class Browser {
public:
    /// Returns once the page has loaded. Videos may play without a click.
    explicit Browser(const std::string& url);

    /// The value of a JavaScript expression, awaited if it is a promise: a string as it is, anything else as JSON.
    /// Throws what the page throws.
    std::string evaluate(const std::string& expression);
    /// Throws, with the page's text, unless `condition` comes true within a minute.
    void wait_until(const std::string& condition);
    /// A real click in an element, `across` of the way from its left edge to its right.
    void click(const std::string& selector, double across = 0.5);
    /// Presses each key in turn. They are named as `KeyboardEvent.key` names them.
    void press(const std::vector<std::string>& keys);
    /// Turns the wheel by `pixels` over the middle of an element.
    void wheel(const std::string& selector, double pixels);
    void resize(int width, int height);
    void screenshot(const Path& png);

private:
    std::pair<double, double> point_in(const std::string& selector, double across);
    /// Both `params` and the result are JSON.
    std::string call(const std::string& method, const std::string& params);

    TempFolder profile_;
    Process chromium_;
    std::size_t consumed_ = 0;
    int last_id_ = 0;
    std::string runner_;
};

}  // namespace vidlang::test
