package org.chronostar.processors;

import java.util.Map;
import org.apache.nifi.flowfile.FlowFile;
import org.apache.nifi.logging.ComponentLog;
import org.apache.nifi.processor.ProcessSession;
import org.chronostar.overlap.Kernels;
import org.chronostar.result.Discovery;

/** Makes an answer known to NiFi: its attributes, counter and bulletins. */
final class AnswerSummary {
    private AnswerSummary() {}

    static FlowFile publish(ProcessSession session, FlowFile answer, Discovery discovery, ComponentLog log) {
        long sound = discovery.associations().stream()
                .filter(association -> association.verdict().sound())
                .count();
        discovery.warnings().forEach(warning -> log.warn("{}: {}", Failures.name(answer), warning));
        session.adjustCounter("Associations", sound, false);
        return session.putAllAttributes(
                answer,
                Map.of(
                        Attributes.COMPONENTS,
                                Integer.toString(discovery.associations().size()),
                        Attributes.ASSOCIATIONS, Long.toString(sound),
                        Attributes.KERNEL, Kernels.name(),
                        Attributes.MIME_TYPE, Attributes.AVRO));
    }
}
