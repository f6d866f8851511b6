package org.sjmf.runner.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sjmf.api.InputException;

class RequirementTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            true,  0.1,                        0.2.0
            true,  1,                          2.0.0
            true,  ' 0.1.0 ',                  0.2.0
            false, 0.3,                        0.2.9
            true,  0.2.0-SNAPSHOT,             0.2.0-SNAPSHOT
            true,  0.2-SNAPSHOT,               0.3.0
            true,  0.2.0,                      0.2.0-SNAPSHOT
            false, 0.3.0-rc.1,                 0.2.0
            true,  >=0.1.0-SNAPSHOT & <1.0.0,  0.2.0
            false, >=0.1.0 & <0.2.0,           0.2.0
            false, 0.1.*,                      0.2.0
            true,  0.1.0 - 0.3.0,              0.2.0
            true,  *,                          0.2.0
            true,  '',                         0.2.0
            """)
    void aBareVersionMeansThatOneOrLater(boolean met, String requires, String version) {
        assertEquals(met, new Requirement(requires).isMetBy(version));
    }

    @Test
    void anythingElseIsBadInput() {
        assertThrows(InputException.class, () -> new Requirement("latest").isMetBy("0.1.0"));
    }
}
