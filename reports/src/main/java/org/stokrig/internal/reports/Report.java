package org.stokrig.internal.reports;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stokrig.internal.failure.BadInputException;
import org.stokrig.internal.io.model.StoredModel;
import org.stokrig.internal.reports.page.Block;
import org.stokrig.internal.reports.page.Page;
import org.stokrig.internal.reports.page.PageFiles;
import org.stokrig.internal.results.BackendResults;
import org.stokrig.internal.results.LoopResults;
import org.stokrig.internal.results.SolverResults;
import org.stokrig.internal.results.StudyResults;
import org.stokrig.internal.results.StudySettings;
import org.stokrig.internal.results.Units;
import org.stokrig.internal.results.VerificationResults;
import org.stokrig.io.InputException;

/** A report on result folders and model files. A file that cannot be read is named in it, and the rest is shown. */
public final class Report {
    private static final List<String> RESULT_FILES = List.of(
            BackendResults.FILE_NAME,
            SolverResults.FILE_NAME,
            VerificationResults.FILE_NAME,
            StudyResults.FILE_NAME,
            LoopResults.FILE_NAME);

    private final Map<String, Path> inputs;
    private final Map<String, Bench> benches = new LinkedHashMap<>();
    private final Map<String, Checks> verifications = new LinkedHashMap<>();
    private final Map<String, StudyResults> studies = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private final List<Block> notices = new ArrayList<>();

    /** The kinds of result, in the order of their chapters. */
    @SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
    private enum Topic {
        BENCH("bench", "Backends", Terms.OF_BENCH),
        SOLVERS("solvers", "Solvers", Terms.OF_SOLVERS),
        VERIFY("verify", "Verification", Terms.OF_CHECKS),
        STUDY("study", "Studies", Terms.OF_STUDY),
        LOOP("loop", "Choosing runs", Terms.OF_LOOP),
        MODEL("model", "Model", Terms.OF_MODEL);

        private final String key;
        private final String title;
        private final List<String> terms;

        Topic(String key, String title, List<String> terms) {
            this.key = key;
            this.title = title;
            this.terms = terms;
        }
    }

    private record Entry(Topic topic, String input, Part part) {}

    private Report(Map<String, Path> inputs) {
        this.inputs = inputs;
    }

    /**
     * Reads result folders and model files.
     *
     * @param aim which of a model's designs wins
     * @throws IllegalArgumentException if a path does not exist, or no result can be read
     */
    public static Report of(List<Path> paths, Aim.Source aim) {
        Report report = new Report(Inputs.named(paths));
        // The benchmarks' chapters draw on the verifications.
        report.inputs.forEach(report::readChecks);
        report.inputs.forEach((name, path) -> {
            if (Files.isDirectory(path)) {
                report.readFolder(name, path);
            } else {
                report.attempt(name, path, file -> report.add(Topic.MODEL, name, ModelPart.of(name, model(file), aim)));
            }
        });
        if (report.entries.isEmpty()) {
            throw new BadInputException(report.problems.get(0));
        }
        report.entries.sort(Comparator.comparing(Entry::topic));
        return report;
    }

    /** Why some of the inputs are not in the report. */
    public List<String> problems() {
        return List.copyOf(problems);
    }

    /** What each result comes to, in a line. */
    public List<String> headlines() {
        return entries.stream()
                .map(entry -> title(entry) + ": " + entry.part().headline())
                .toList();
    }

    /** Writes report.html, and report.md with its charts. */
    public PageFiles write(Path folder) {
        List<Page.Answer> answers = new ArrayList<>();
        List<Page.Chapter> chapters = new ArrayList<>();
        List<Block> sideBySide = Stream.of(
                        Comparison.ofBenches(benches),
                        Comparison.ofChecks(verifications),
                        Comparison.ofStudies(studies))
                .flatMap(List::stream)
                .toList();
        if (!sideBySide.isEmpty()) {
            chapters.add(new Page.Chapter("compare", "Side by side", sideBySide));
        }
        List<Block> origins = new ArrayList<>();
        Map<Topic, Integer> counts = new EnumMap<>(Topic.class);
        for (Entry entry : entries) {
            Part part = entry.part();
            int count = counts.merge(entry.topic(), 1, Integer::sum);
            answers.add(new Page.Answer(title(entry), part.tone(), part.headline(), part.summary()));
            List<Block> evidence = count == 1 ? Terms.before(entry.topic().terms, part.evidence()) : part.evidence();
            chapters.add(new Page.Chapter(entry.topic().key + (count == 1 ? "" : count), title(entry), evidence));
            origins.add(new Block.Table(List.of(title(entry), ""), part.origin()));
        }
        String version = Report.class.getPackage().getImplementationVersion();
        origins.add(new Block.Paragraph(
                "Rendered from these files alone, by stokrig" + (version == null ? "" : " " + version) + "."));
        chapters.add(new Page.Chapter("origin", "Hardware, versions and commands", origins));
        List<Block> remarks = new ArrayList<>(notices);
        remarks.addAll(absent());
        remarks.add(new Block.Paragraph(Terms.OF_ANSWERS));
        return PageFiles.write(new Page("stokrig report", answers, remarks, chapters), folder);
    }

    private List<Block> absent() {
        List<String> topics = Stream.of(Topic.BENCH, Topic.VERIFY, Topic.STUDY)
                .filter(topic -> entries.stream().noneMatch(entry -> entry.topic() == topic))
                .map(topic -> topic.title.toLowerCase(Locale.ROOT) + " (from " + topic.key + ")")
                .toList();
        boolean onlyModels = entries.stream().allMatch(entry -> entry.topic() == Topic.MODEL);
        return topics.isEmpty() || onlyModels
                ? List.of()
                : List.of(new Block.Paragraph("Not in this report: " + Units.list(topics) + "."));
    }

    private String title(Entry entry) {
        boolean alone =
                entries.stream().filter(other -> other.topic() == entry.topic()).count() == 1;
        return entry.topic().title + (alone ? "" : " (" + entry.input() + ")");
    }

    private void readChecks(String name, Path folder) {
        attemptIfPresent(name, folder.resolve(VerificationResults.FILE_NAME), file -> {
            Checks checks = new Checks(VerificationResults.FORMAT.read(file));
            add(Topic.VERIFY, name, ChecksPart.of(checks));
            verifications.put(name, checks);
        });
    }

    private void readFolder(String name, Path folder) {
        attemptIfPresent(name, folder.resolve(BackendResults.FILE_NAME), file -> {
            Bench bench = Bench.of(BackendResults.FORMAT.read(file));
            add(Topic.BENCH, name, BenchPart.of(bench, checksFor(name, bench)));
            benches.put(name, bench);
        });
        attemptIfPresent(
                name,
                folder.resolve(SolverResults.FILE_NAME),
                file -> add(Topic.SOLVERS, name, SolverPart.of(SolverResults.FORMAT.read(file))));
        attemptIfPresent(
                name,
                folder.resolve(LoopResults.FILE_NAME),
                file -> add(Topic.LOOP, name, LoopPart.of(LoopResults.FORMAT.read(file))));
        if (holdsAny(folder, List.of(StudyResults.FILE_NAME, StudyResults.ROWS))) {
            attempt(name, folder, unused -> readStudy(name, folder));
        } else if (holdsAny(folder, List.of(StudySettings.FOLDER + "/" + StudySettings.FILE_NAME))) {
            complain(name, folder, ": a study was begun here; run its command again to finish it");
        } else if (!holdsAny(folder, RESULT_FILES)) {
            String cause = Files.isReadable(folder)
                    ? ": this folder has none of " + Units.list(RESULT_FILES) + "; bench, verify and study write them"
                    : ": cannot be read: permission denied";
            complain(name, folder, cause);
        }
    }

    private static boolean holdsAny(Path folder, List<String> files) {
        return files.stream().map(folder::resolve).anyMatch(Files::exists);
    }

    private void readStudy(String name, Path folder) {
        StudyResults study = StudyResults.read(folder);
        add(Topic.STUDY, name, StudyPart.of(study));
        studies.put(name, study);
    }

    /** The verification from the same folder, or else the first from the same machine. */
    private @Nullable Checks checksFor(String name, Bench bench) {
        return Stream.concat(Stream.ofNullable(verifications.get(name)), verifications.values().stream())
                .filter(checks ->
                        checks.results().machine().equals(bench.results().machine()))
                .findFirst()
                .orElse(null);
    }

    private static StoredModel model(Path file) {
        if (RESULT_FILES.contains(String.valueOf(file.getFileName()))) {
            throw new InputException(file.toString(), "give the folder that holds this file", null);
        }
        return StoredModel.read(file);
    }

    private void add(Topic topic, String input, Part part) {
        entries.add(new Entry(topic, input, part));
    }

    private void attemptIfPresent(String folderName, Path file, Consumer<Path> reading) {
        if (Files.exists(file)) {
            attempt(folderName + "/" + file.getFileName(), file, reading);
        }
    }

    private void attempt(String name, Path file, Consumer<Path> reading) {
        try {
            reading.accept(file);
        } catch (IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            String cause = message.startsWith(file.toString())
                    ? message.substring(file.toString().length())
                    : ": " + message;
            complain(name, file, cause);
        }
    }

    /** The terminal gets the path as it was given, and the page only its name. */
    private void complain(String name, Path path, String cause) {
        problems.add(path + cause);
        notices.add(new Block.Notice("Not shown: " + name + cause + "."));
    }
}
