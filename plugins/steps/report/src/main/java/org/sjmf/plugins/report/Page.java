package org.sjmf.plugins.report;

import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The HTML of a report. Every text is escaped here, and nowhere else. */
final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";

    private final ObjectMapper json = new ObjectMapper();
    private final StringBuilder body = new StringBuilder();
    private final String title;
    private boolean hasCharts;

    Page(String title, String status) {
        this.title = title;
        body.append("<header>");
        element("h1", title);
        body.append(status.equals("complete") ? "<span class=\"status\">" : "<span class=\"status unfinished\">")
                .append(escapeHtml4(status))
                .append("</span></header>\n");
    }

    void heading(int level, String text) {
        element("h" + level, text);
    }

    void paragraph(String text) {
        element("p", text);
    }

    void headline(Headline headline) {
        body.append("<section class=\"headline\">");
        styled("system", headline.system());
        styled("caption", headline.caption());
        styled("energy", headline.energy());
        styled(headline.sound() ? "verdict" : "verdict doubt", headline.verdict());
        styled("caption", String.join(" ", headline.remarks()));
        body.append("</section>\n");
    }

    private void styled(String style, String text) {
        body.append("<p class=\"")
                .append(style)
                .append("\">")
                .append(escapeHtml4(text))
                .append("</p>");
    }

    void notices(List<String> texts) {
        if (!texts.isEmpty()) {
            body.append("<ul class=\"notices\">");
            texts.forEach(text -> element("li", text));
            body.append("</ul>\n");
        }
    }

    /** The first row is the header. */
    void table(List<List<String>> rows) {
        body.append("<div class=\"wide\"><table>\n");
        for (int row = 0; row < rows.size(); row++) {
            body.append("<tr>");
            for (String cell : rows.get(row)) {
                element(row == 0 ? "th" : "td", cell);
            }
            body.append("</tr>\n");
        }
        body.append("</table></div>\n");
    }

    void facts(Map<String, String> values) {
        body.append("<dl>");
        values.forEach((name, value) -> {
            body.append("<div>");
            element("dt", name);
            element("dd", value);
            body.append("</div>");
        });
        body.append("</dl>\n");
    }

    void folded(String summary, Runnable content) {
        body.append("<details>");
        element("summary", summary);
        content.run();
        body.append("</details>\n");
    }

    /** Each figure holds its data, for report.js to draw. */
    void charts(List<Chart> charts) {
        body.append("<div class=\"charts\">");
        for (Chart chart : charts) {
            hasCharts = true;
            body.append("<figure>");
            element("h4", chart.title());
            // In JSON a '<' stands only within text, where its escape means the same and cannot end the script.
            body.append("<div class=\"plot\"></div><script type=\"application/json\">")
                    .append(json.valueToTree(chart).toString().replace("<", "\\u003c"))
                    .append("</script>");
            element("figcaption", chart.caption());
            body.append("</figure>\n");
        }
        body.append("</div>\n");
    }

    String html() {
        return """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
                <title>%s - SJMF</title>
                <style>
                %s</style>
                </head>
                <body>
                %s%s</body>
                </html>
                """.formatted(escapeHtml4(title), resource("report.css"), body, hasCharts ? scripts() : "");
    }

    private static String scripts() {
        return "<!--\n" + resource(ECHARTS + "NOTICE") + "\n" + resource(ECHARTS + "licenses/LICENSE-d3") + "-->\n"
                + "<script>" + resource(ECHARTS + "dist/echarts.min.js") + "</script>\n"
                + "<script>\n" + resource("plane.js") + resource("report.js") + "</script>\n";
    }

    private void element(String tag, String text) {
        body.append('<')
                .append(tag)
                .append('>')
                .append(escapeHtml4(text))
                .append("</")
                .append(tag)
                .append('>');
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
