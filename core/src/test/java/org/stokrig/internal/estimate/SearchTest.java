package org.stokrig.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stokrig.internal.estimate.Hills.Hill;
import org.stokrig.internal.numeric.QuasiNewton.Maximum;
import org.stokrig.internal.solver.Sample;
import org.stokrig.kernel.Form;
import org.stokrig.kernel.KernelFamily;
import org.stokrig.model.Link;

/** The samples make every axis's unit 1. On 100 points of a line, the grid's φ runs from 1/4 to 300, and three on. */
class SearchTest {
    private static final KernelFamily EXP = KernelFamily.EXPONENTIAL;
    private static final NoiseScale FREE_NOISE = new NoiseScale(0, 0, 0);

    /** A climb ends at a slope below 0.01, which on these hills is 0.005 from the top and 2.5e-5 below it. */
    private static final double NEAR = 0.005;

    private static Search search(Hills hills, KernelFamily family, int size, int dimension, NoiseScale noise) {
        double[][] x = new double[dimension][size];
        double[] values = new double[size];
        double[] errors = new double[size];
        for (double[] covariate : x) {
            Arrays.setAll(covariate, i -> i / (size - 1.0));
        }
        Arrays.setAll(values, i -> i % 2 == 0 ? 1 : -1);
        Arrays.fill(errors, noise == null ? 0 : 1);
        Sample sample = new Sample(x, values, errors);
        SearchSpace space = new SearchSpace(Settings.defaults(family).withLink(Link.NONE), Form.RADIAL, sample, noise);
        return new Search(space, new LogLikelihoodSurface(hills, space, noise), sample);
    }

    private static Search onLine(Hills hills) {
        return search(hills, EXP, 100, 1, null);
    }

    private static Maximum start(double value, double... parameters) {
        return new Maximum(Arrays.stream(parameters).map(Math::log).toArray(), value, null, true);
    }

    private static double[] distinctLogs(List<double[]> points, int parameter) {
        return points.stream()
                .mapToDouble(point -> Math.log(point[parameter]))
                .distinct()
                .toArray();
    }

    private static void assertRates(List<Maximum> maxima, double... rates) {
        assertThat(maxima.stream().mapToDouble(maximum -> maximum.x()[1]).toArray())
                .containsExactly(Arrays.stream(rates).map(Math::log).toArray(), within(NEAR));
    }

    @Test
    void theGridRunsEvenlyFromLongLengthScalesToPastTheSpacingOfThePoints() {
        Hills flat = new Hills();
        onLine(flat).fromScratch(0);
        double[] even = IntStream.range(0, 12)
                .mapToDouble(k -> Math.log(0.25) + k * Math.log(1200) / 8)
                .toArray();
        assertThat(distinctLogs(flat.visited, 1)).containsExactly(even, within(1e-12));
        assertThat(distinctLogs(flat.climbed, 1))
                .as("on a tie, the first of each band")
                .containsExactly(new double[] {even[0], even[3], even[6], even[9]}, within(1e-12));
    }

    /** A band has 3 variances, 3 shapes and 2 noises, on the axes that exist; each climb asks once more. */
    @ParameterizedTest
    @CsvSource({"brownian, false, 1, 3", "linear, false, 3, 9", "exp, false, 4, 9", "exp, true, 4, 18"})
    void noPointOfTheGridIsTriedTwice(String family, boolean freeNoise, int bands, int pointsPerBand) {
        Hills flat = new Hills();
        search(flat, KernelFamily.parse(family), 100, 1, freeNoise ? FREE_NOISE : null)
                .fromScratch(0);
        assertThat(flat.climbed).hasSize(bands);
        assertThat(flat.visited).hasSize(bands * (pointsPerBand + 1));
    }

    @Test
    void severalRatesAlsoGetTwoRandomStartsOffTheDiagonal() {
        Hills flat = new Hills();
        List<Maximum> maxima = search(flat, EXP, 100, 2, null).fromScratch(1);
        double middle = Math.log(3 * Math.sqrt(2) * 10) / 2;
        assertThat(maxima).hasSize(6);
        assertThat(maxima.get(3).x()[1])
                .isCloseTo(Math.log(0.25) + 9 * (2 * middle - Math.log(0.25)) / 8, within(1e-12));
        for (Maximum random : maxima.subList(4, 6)) {
            assertThat(random.x()[0]).isZero();
            assertThat(random.x()[1]).isCloseTo(middle, within(2.0)).isNotEqualTo(random.x()[2]);
        }
        assertThat(search(new Hills(), EXP, 100, 2, null).fromScratch(1).get(4).x())
                .isEqualTo(maxima.get(4).x());
        assertThat(search(new Hills(), EXP, 100, 2, null).fromScratch(2).get(4).x())
                .isNotEqualTo(maxima.get(4).x());
    }

    @Test
    void findsAPeakInEachBandAndRanksThem() {
        Hills hills = new Hills(new Hill(10, 1, 0.5, 1), new Hill(11, 1, 9, 1), new Hill(10.5, 1, 100, 1));
        assertRates(onLine(hills).fromScratch(0), 9, 100, 0.5);
    }

    @Test
    void onePeakThatEveryClimbReachesIsListedOnce() {
        assertRates(onLine(new Hills(new Hill(10, 2, 5, 1))).fromScratch(0), 5);
    }

    @ParameterizedTest
    @CsvSource({"10.00005, 0.5, 100", "10.001, 100, 0.5"})
    void aLaterPeakLeadsOnlyIfItIsHigherByMoreThanRounding(double height, double first, double second) {
        Hills hills = new Hills(new Hill(10, 1, 0.5, 1), new Hill(height, 1, 100, 1));
        assertRates(onLine(hills).from(List.of(start(0, 1, 0.5), start(0, 1, 100)), 0), first, second);
    }

    @Test
    void aPeakNearWhiteNoiseIsClimbedOnlyIfItContends() {
        Hill smooth = new Hill(10, 1, 100, 1);
        assertRates(onLine(new Hills(smooth, new Hill(7.5, 1, 4000, 1))).fromScratch(0), 100, 4000);
        assertRates(onLine(new Hills(smooth, new Hill(6.5, 1, 4000, 1))).fromScratch(0), 100);
    }

    @Test
    void ofASubsamplesPeaksOnlyContendersThatSeeASignalAreClimbed() {
        Hills flat = new Hills();
        List<Maximum> coarse =
                List.of(start(10, 1, 1), start(9, 1e-4, 2), start(9, 1, 400), start(7, 1, 200), start(6.9, 1, 8));
        assertRates(onLine(flat).from(coarse, 0), 1, 200);
        assertThat(flat.visited).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"1e-4, 5", "1, 400"})
    void aSubsampleThatSawNothingIsIgnored(double variance, double rate) {
        Hills flat = new Hills();
        onLine(flat).from(List.of(start(0, variance, rate)), 0);
        Hills fresh = new Hills();
        onLine(fresh).fromScratch(0);
        assertThat(flat.visited).containsExactlyElementsOf(fresh.visited);
    }

    @Test
    void aClimbThatEndsWithoutASignalLeadsToANewSearch() {
        Hills hills = new Hills(new Hill(5, 1e-4, 1, 1), new Hill(10, 1, 100, 1));
        assertRates(onLine(hills).from(List.of(start(0, 0.002, 1)), 0), 100, 1);
    }

    @Test
    void aLargeSampleIsClimbedOnlyFromItsSubsampleAndTheBestOfTheGrid() {
        Hill[] hills = {new Hill(5, 1e-4, 1, 1), new Hill(8, 1, 0.5, 1), new Hill(10, 1, 100, 1)};
        List<Maximum> blind = List.of(start(0, 1e-4, 1));
        assertRates(search(new Hills(hills), EXP, 10_002, 1, null).from(blind, 0), 100, 1);
        assertRates(search(new Hills(hills), EXP, 10_000, 1, null).from(blind, 0), 100, 0.5);
    }

    @Test
    void detailThatASubsampleTookForNoiseIsFound() {
        Hill noisy = new Hill(10, 1, 1, 0.5);
        List<Maximum> coarse = List.of(start(0, 1, 1, 0.5));
        Hills detailed = new Hills(noisy, new Hill(10.5, 1, 60, 0.02));
        assertRates(search(detailed, EXP, 100, 1, FREE_NOISE).from(coarse, 0), 60, 1);
        Hills plain = new Hills(noisy, new Hill(9.5, 1, 60, 0.02));
        assertRates(search(plain, EXP, 100, 1, FREE_NOISE).from(coarse, 0), 1);
    }
}
