#include "tests/support/chromium/browser.h"

#include <fstream>

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

namespace vidlang::test {
namespace {

using nlohmann::json;

Arguments chromium_command(const Path& profile) {
    // The protocol runs over descriptors 3 and 4.
    const Arguments shell{"sh", "-c", R"(exec chromium "$@" 3<&0 4>&1 </dev/null >&2)", "chromium"};
    return shell +
           words(
               "--headless --remote-debugging-pipe --disable-gpu --disable-quic --no-first-run --disable-sync "
               "--disable-background-networking --disable-component-update --disable-crash-reporter --mute-audio "
               "--autoplay-policy=no-user-gesture-required") +
           Arguments{"--user-data-dir=" + profile.string(),
                     "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"} +
           words(geteuid() == 0 ? "--no-sandbox" : "");  // Chromium's sandbox refuses root.
}

}  // namespace

Browser::Browser(const std::string& url)
    : chromium_(chromium_command(profile_.path()),
                {.interactive = true, .environment = {{"HOME", profile_.path()}, {"TMPDIR", profile_.path()}}}) {
    const json target = json::parse(call("Target.createTarget", R"({"url": "about:blank"})"));
    const json attachment{{"targetId", target.at("targetId")}, {"flatten", true}};
    runner_ = json::parse(call("Target.attachToTarget", attachment.dump())).at("sessionId");
    resize(1280, 760);
    call("Page.navigate", json{{"url", url}}.dump());
    wait_until("location.href !== 'about:blank' && document.readyState === 'complete'");
}

std::string Browser::call(const std::string& method, const std::string& params) {
    json command{{"id", ++last_id_}, {"method", method}, {"params", json::parse(params)}};
    if (!runner_.empty()) {
        command["sessionId"] = runner_;
    }
    chromium_.send(command.dump() + '\0');
    json reply;
    eventually([&] {
        const std::string out = chromium_.out();
        for (std::size_t end = 0; reply.is_null() && (end = out.find('\0', consumed_)) != std::string::npos;
             consumed_ = end + 1) {
            json message = json::parse(out.substr(consumed_, end - consumed_));
            reply = message.value("id", 0) == last_id_ ? std::move(message) : json();
        }
        return !reply.is_null() || !chromium_.running();
    });
    if (!reply.contains("result")) {
        throw std::runtime_error(fmt::format("Chromium failed at {}: {}\n{}", method, reply.dump(), chromium_.err()));
    }
    return reply["result"].dump();
}

std::string Browser::evaluate(const std::string& expression) {
    const json request{{"expression", expression}, {"awaitPromise", true}, {"returnByValue", true}};
    const json reply = json::parse(call("Runtime.evaluate", request.dump()));
    if (reply.contains("exceptionDetails")) {
        throw std::runtime_error(fmt::format("`{}` threw {}", expression, reply["result"].dump()));
    }
    const json value = reply["result"].value("value", json());
    return value.is_string() ? value.get<std::string>() : value.dump();
}

void Browser::wait_until(const std::string& condition) {
    if (!eventually([&] { return evaluate("Boolean(" + condition + ")") == "true"; })) {
        throw std::runtime_error(
            fmt::format("`{}` never came true on:\n{}", condition, evaluate("document.body.innerText")));
    }
}

std::pair<double, double> Browser::point_in(const std::string& selector, double across) {
    const json box = json::parse(
        evaluate(fmt::format("document.querySelector({}).getBoundingClientRect().toJSON()", json(selector).dump())));
    return {box["left"].get<double>() + across * box["width"].get<double>(),
            box["top"].get<double>() + box["height"].get<double>() / 2};
}

void Browser::click(const std::string& selector, double across) {
    const auto [x, y] = point_in(selector, across);
    for (const char* type : {"mousePressed", "mouseReleased"}) {
        const json event{{"type", type}, {"x", x}, {"y", y}, {"button", "left"}, {"clickCount", 1}};
        call("Input.dispatchMouseEvent", event.dump());
    }
}

void Browser::press(const std::vector<std::string>& keys) {
    for (const std::string& key : keys) {
        for (const char* type : {"keyDown", "keyUp"}) {
            call("Input.dispatchKeyEvent", json{{"type", type}, {"key", key}}.dump());
        }
    }
}

void Browser::wheel(const std::string& selector, double pixels) {
    const auto [x, y] = point_in(selector, 0.5);
    const json event{{"type", "mouseWheel"}, {"x", x}, {"y", y}, {"deltaX", 0}, {"deltaY", pixels}};
    call("Input.dispatchMouseEvent", event.dump());
}

void Browser::resize(int width, int height) {
    const json metrics{{"width", width}, {"height", height}, {"deviceScaleFactor", 1}, {"mobile", false}};
    call("Emulation.setDeviceMetricsOverride", metrics.dump());
}

void Browser::screenshot(const Path& png) {
    const std::string encoded = json::parse(call("Page.captureScreenshot", "{}")).at("data");
    std::ofstream(png, std::ios::binary) << output_of({"base64", "--decode"}, {.input = encoded});
}

}  // namespace vidlang::test
