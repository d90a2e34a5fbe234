package org.binsense.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One headless Chromium, driven over its DevTools protocol with the JDK's own WebSocket. */
final class Browser implements WebSocket.Listener {
  private static final int PATIENCE_SECONDS = 120;

  private final Process process;
  private final WebSocket socket;
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private final List<String> events = new ArrayList<>();
  private String session = "";
  private int calls;

  Browser(Path program, Path profile) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium does not start as root without it.
    }
    Path log = Files.createDirectories(profile).resolve("output.log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      socket =
          HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address(log), this).get();
      String target = field(call("Target.createTarget", "'url':'about:blank'"), "targetId");
      String attached = call("Target.attachToTarget", "'flatten':true,'targetId':'" + target + "'");
      session = ",\"sessionId\":\"" + field(attached, "sessionId") + "\"";
      for (String domain : List.of("Page", "Runtime", "Network", "Log")) {
        call(domain + ".enable", "");
      }
    } catch (Exception | AssertionError e) {
      quit();
      throw e;
    }
  }

  private URI address(Path log) throws IOException, InterruptedException {
    Pattern listening = Pattern.compile("DevTools listening on (\\S+)\\R");
    for (int i = 0;
        i < 10 * PATIENCE_SECONDS && !process.waitFor(100, TimeUnit.MILLISECONDS);
        i++) {
      Matcher found = listening.matcher(Files.readString(log, ISO_8859_1));
      if (found.find()) {
        return URI.create(found.group(1));
      }
    }
    throw new AssertionError("Chromium did not start: " + Files.readString(log, ISO_8859_1));
  }

  /** Loads a file in a window of this width, and forgets all earlier events. */
  void open(Path file, int width) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        "'height':800,'deviceScaleFactor':1,'mobile':" + (width < 600) + ",'width':" + width);
    events.clear();
    send("Page.navigate", "\"url\":" + quoted(file.toUri().toString()));
    while (events("Page.loadEventFired").isEmpty()) {
      events.add(next());
    }
  }

  /** Returns a JavaScript expression's value as text. */
  String evaluate(String expression) throws Exception {
    String reply =
        send("Runtime.evaluate", "\"expression\":" + quoted("String(" + expression + ")"));
    assertThat(reply).doesNotContain("exceptionDetails");
    return field(reply, "value");
  }

  void hover(String selector) throws Exception {
    call("Input.dispatchMouseEvent", "'type':'mouseMoved'," + centre(selector));
  }

  void click(String selector) throws Exception {
    String button = "'button':'left','clickCount':1," + centre(selector);
    call("Input.dispatchMouseEvent", "'type':'mousePressed'," + button);
    call("Input.dispatchMouseEvent", "'type':'mouseReleased'," + button);
  }

  void touch(String selector) throws Exception {
    call(
        "Input.dispatchTouchEvent",
        "'type':'touchStart','touchPoints':[{" + centre(selector) + "}]");
    call("Input.dispatchTouchEvent", "'type':'touchEnd','touchPoints':[]");
  }

  /** Scrolls to an element, and returns its place in the window as JSON fields. */
  private String centre(String selector) throws Exception {
    return evaluate(
        """
        (element => {
          (element.closest('svg') ?? element).scrollIntoView({block: 'center'});
          const box = element.getBoundingClientRect();
          const {x, y} = element.cx
              ? new DOMPoint(element.cx.baseVal.value, element.cy.baseVal.value)
                  .matrixTransform(element.closest('svg').getScreenCTM())
              : {x: box.x + box.width / 2, y: box.y + box.height / 2};
          return `'x':${x},'y':${y}`;
        })(document.querySelector(%s))
        """
            .formatted(quoted(selector)));
  }

  /** Returns the events of one kind since the file was opened. */
  List<String> events(String method) {
    return events.stream().filter(event -> event.startsWith("{\"method\":\"" + method)).toList();
  }

  /** Calls a method. The parameters are JSON fields, with ' for ". */
  String call(String method, String parameters) throws Exception {
    return send(method, parameters.replace('\'', '"'));
  }

  private String send(String method, String parameters) throws Exception {
    calls++;
    String start = "{\"id\":" + calls + ",";
    socket
        .sendText(
            start + "\"method\":\"" + method + "\",\"params\":{" + parameters + "}" + session + "}",
            true)
        .get();
    String message = next();
    for (; !message.startsWith(start); message = next()) {
      events.add(message);
    }
    assertThat(message).startsWith(start + "\"result\"");
    return message;
  }

  private String next() throws InterruptedException {
    return requireNonNull(messages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "Chromium is silent");
  }

  /** Returns the first field of a name, at any depth. */
  static String field(String json, String name) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (parser.nextToken() != null) {
        if (name.equals(parser.currentName())) {
          return parser.nextTextValue();
        }
      }
    }
    throw new AssertionError("no " + name + " in " + json);
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
    partial.append(data);
    if (last) {
      messages.add(partial.toString());
      partial.setLength(0);
    }
    from.request(1);
    return null;
  }

  /** Ends the browser and its children, so that none still writes to the profile. */
  void quit() throws InterruptedException {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroy();
    if (!process.waitFor(20, TimeUnit.SECONDS)) {
      process.destroyForcibly().waitFor();
    }
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
