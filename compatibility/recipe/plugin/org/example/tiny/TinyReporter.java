package org.example.tiny;

import java.nio.file.Path;
import org.pf4j.Extension;
import org.sjmf.api.Info;
import org.sjmf.api.step.Reporter;

@Extension
@Info(name = "tiny_reporter", summary = "Writes one line.")
public record TinyReporter() implements Reporter {
    @Override
    public String fileName() {
        return "tiny.txt";
    }

    @Override
    public String render(Path runFolder) {
        return "reported\n";
    }
}
