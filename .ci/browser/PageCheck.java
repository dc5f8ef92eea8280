import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Opens reports and charts in Chromium, at a desktop's width and a phone's, and says what is wrong with each. The
 * arguments are check.js and the files. CHROMIUM_COMMAND starts a browser that speaks the DevTools protocol on its
 * standard streams. If SCREENSHOTS names a folder, pictures of the pages go there.
 */
public final class PageCheck {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int SCREEN_HEIGHT = 1600;

    private final InputStream answers;
    private final OutputStream commands;
    private final List<JsonNode> events = new ArrayList<>();
    private String session;
    private int lastId;

    private PageCheck(Process browser) {
        answers = new BufferedInputStream(browser.getInputStream());
        commands = browser.getOutputStream();
    }

    public static void main(String[] arguments) throws Exception {
        Process browser = new ProcessBuilder("bash", "-c", System.getenv("CHROMIUM_COMMAND")).start();
        int faults = 0;
        try {
            PageCheck check = new PageCheck(browser);
            check.attach();
            String script = Files.readString(Path.of(arguments[0]));
            for (int i = 1; i < arguments.length; i++) {
                faults += check.inspect(Path.of(arguments[i]), script, 1100, "light");
                faults += check.inspect(Path.of(arguments[i]), script, 360, "dark");
            }
        } finally {
            // The browser ends when its pipe does.
            browser.getOutputStream().close();
            browser.waitFor();
        }
        System.exit(faults == 0 ? 0 : 1);
    }

    private void attach() throws IOException {
        JsonNode target = call("Target.createTarget", Map.of("url", "about:blank"));
        session = call("Target.attachToTarget", Map.of("targetId", target.get("targetId"), "flatten", true))
                .get("sessionId")
                .asText();
        for (String domain : List.of("Page", "Network", "Runtime", "Log")) {
            call(domain + ".enable", Map.of());
        }
        call(
                "Network.emulateNetworkConditions",
                Map.of("offline", true, "latency", 0, "downloadThroughput", -1, "uploadThroughput", -1));
    }

    private int inspect(Path file, String script, int width, String scheme) throws IOException {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", SCREEN_HEIGHT, "deviceScaleFactor", 1, "mobile", false));
        call("Emulation.setEmulatedMedia", Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        events.clear();
        String error = call("Page.navigate", Map.of("url", file.toUri().toString())).path("errorText").asText();
        if (!error.isEmpty()) {
            throw new IOException(file + " does not open: " + error);
        }
        while (events.stream().noneMatch(event -> event.path("method").asText().equals("Page.loadEventFired"))) {
            events.add(receive());
        }
        if (System.getenv("SCREENSHOTS") != null) {
            photograph(file, width);
        }
        JsonNode found = evaluate(script);
        List<String> faults = new ArrayList<>();
        found.get("faults").forEach(fault -> faults.add(fault.asText()));
        int requests = 0;
        for (JsonNode event : events) {
            String method = event.path("method").asText();
            String address = event.at("/params/request/url").asText();
            if (method.equals("Network.requestWillBeSent") && !address.startsWith("data:") && requests++ > 0) {
                faults.add("a request for " + address);
            } else if (method.matches("Log.entryAdded|Runtime.consoleAPICalled|Runtime.exceptionThrown")) {
                faults.add("in the console: " + event.get("params"));
            }
        }
        String page = file.getParent().getFileName() + "/" + file.getFileName() + " at " + width + " px";
        System.out.println(page + ": " + found.get("charts") + " charts, " + faults.size() + " faults");
        faults.forEach(fault -> System.out.println("  " + fault));
        return faults.size();
    }

    private void photograph(Path file, int width) throws IOException {
        Path folder = Files.createDirectories(Path.of(System.getenv("SCREENSHOTS")));
        int height = evaluate("document.documentElement.scrollHeight").asInt();
        for (int top = 0; top < height; top += SCREEN_HEIGHT) {
            evaluate("scrollTo(0, " + top + ")");
            String picture = call("Page.captureScreenshot", Map.of()).get("data").asText();
            String name = "%s-%d-%02d.png".formatted(file.getParent().getFileName(), width, top / SCREEN_HEIGHT);
            Files.write(folder.resolve(name), Base64.getDecoder().decode(picture));
        }
    }

    private JsonNode evaluate(String script) throws IOException {
        JsonNode result = call("Runtime.evaluate", Map.of("expression", script, "returnByValue", true));
        if (result.has("exceptionDetails")) {
            throw new IOException("the script failed: " + result);
        }
        return result.at("/result/value");
    }

    private JsonNode call(String method, Map<String, Object> parameters) throws IOException {
        Map<String, Object> command = new HashMap<>(Map.of("id", ++lastId, "method", method, "params", parameters));
        if (session != null) {
            command.put("sessionId", session);
        }
        commands.write(JSON.writeValueAsBytes(command));
        commands.write(0);
        commands.flush();
        JsonNode message = receive();
        while (message.path("id").asInt() != lastId) {
            events.add(message);
            message = receive();
        }
        if (message.has("error")) {
            throw new IOException(method + ": " + message.get("error"));
        }
        return message.get("result");
    }

    /** A zero byte ends each message. */
    private JsonNode receive() throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int next = answers.read(); next != 0; next = answers.read()) {
            if (next < 0) {
                throw new IOException("the browser has stopped");
            }
            message.write(next);
        }
        return JSON.readTree(message.toByteArray());
    }
}
