package org.sjmf.plugins.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.InputException;
import org.sjmf.api.step.Reporter;

/** Lays out {@code report.html}. */
@Extension
@Info(name = "report", summary = "Writes report.html, with energies, charts and warnings, at the end of every run.")
public record HtmlReport() implements Reporter {
    private static final int FORMAT = 1;
    private static final int MOST_POINTS_IN_DETAIL = 40;

    @Override
    public String fileName() {
        return "report.html";
    }

    @Override
    public String render(Path runFolder) {
        JsonNode run = results(runFolder.resolve("results.json"));
        Page page =
                new Page(run.path("name").asText("SJMF run"), run.path("status").asText());
        Headline.of(run).forEach(page::headline);
        List<String> notices = new ArrayList<>(notices(run, ""));
        run.path("points")
                .forEach(point ->
                        notices.addAll(notices(point, point.path("folder").asText() + ": ")));
        if (!notices.isEmpty()) {
            page.heading(2, "Warnings");
            page.notices(notices);
        }
        page.heading(2, "Energies");
        if (run.has("points")) {
            scan(page, run.get("points"), runFolder);
        } else {
            page.table(Tables.energies(run.path("steps")));
            steps(page, run.path("steps"), runFolder, 2);
        }
        page.heading(2, "How it was run");
        page.facts(Tables.provenance(run));
        return page.html();
    }

    private static JsonNode results(Path file) {
        JsonNode run;
        try {
            run = new ObjectMapper().readTree(file.toFile());
        } catch (IOException e) {
            throw new InputException(
                    file + ": this file is damaged or unreadable; 'sjmf run --resume' writes it again", e);
        }
        if (run.path("format").asInt() != FORMAT) {
            throw new InputException(file + ": these are not SJMF results of format " + FORMAT
                    + "; if a newer SJMF wrote them, upgrade");
        }
        return run;
    }

    private static List<String> notices(JsonNode run, String prefix) {
        List<String> notices = new ArrayList<>();
        if (run.has("error")) {
            notices.add(prefix + run.get("error").asText());
        }
        run.path("steps")
                .properties()
                .forEach(step -> step.getValue()
                        .path("warnings")
                        .forEach(warning -> notices.add(prefix + step.getKey() + ": " + warning.asText())));
        return notices;
    }

    private static void scan(Page page, JsonNode points, Path folder) {
        ScanCurves scan = new ScanCurves(points.valueStream().toList());
        page.charts(scan.curves());
        page.table(scan.table());
        page.heading(2, "Points");
        if (points.size() > MOST_POINTS_IN_DETAIL) {
            page.paragraph("For the charts of one point, run 'sjmf report' on its subfolder.");
            return;
        }
        for (JsonNode point : points) {
            String name = point.path("folder").asText();
            page.folded(name, () -> steps(page, point.path("steps"), folder.resolve(name), 3));
        }
    }

    private static void steps(Page page, JsonNode steps, Path folder, int level) {
        for (var step : steps.properties()) {
            String type = step.getValue().path("type").asText();
            page.heading(level, step.getKey() + (type.equals(step.getKey()) ? "" : " (" + type + ")"));
            page.facts(Tables.details(step.getValue()));
            StepCharts charts = new StepCharts(folder.resolve(step.getKey()), step.getValue());
            page.charts(charts.read());
            page.notices(charts.problems());
        }
    }
}
