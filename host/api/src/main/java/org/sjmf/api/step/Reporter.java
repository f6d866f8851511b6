package org.sjmf.api.step;

import java.nio.file.Path;
import org.sjmf.api.Component;

/** Describes a run in one file. Each installed reporter is called when a run ends, and by {@code sjmf report}. */
public interface Reporter extends Component {
    /** The file's name in the run's folder. */
    String fileName();

    /** The file's text, from whatever the folder holds: the run may be unfinished. */
    String render(Path runFolder);
}
