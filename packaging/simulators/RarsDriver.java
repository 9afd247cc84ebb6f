// Runs assembly for floorjudge on the user's own RARS, 1.5 or later. It answers the same lines as driver.js.
//
// usage: java -cp rars.jar RarsDriver.java
//
// RARS runs one instruction at a time here, so that each ecall can be seen before it is made.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import rars.AssemblyException;
import rars.ErrorMessage;
import rars.Globals;
import rars.ProgramStatement;
import rars.Settings;
import rars.SimulationException;
import rars.api.Options;
import rars.api.Program;
import rars.riscv.InstructionSet;
import rars.riscv.hardware.AddressErrorException;
import rars.riscv.hardware.RegisterFile;
import rars.simulator.Simulator;

public class RarsDriver {
    private static final int ECALL = 0x73;
    private static final int NO_SERVICE = -1;
    private static final int PRINT_INTEGER = 1;
    private static final int MIPS_EXIT = 17;
    private static final Set<Integer> LINE_READS = Set.of(5, 6, 7, 8, 12);
    /** Files, sound, sleep and dialogs. */
    private static final Set<Integer> UNSUPPORTED = Set.of(1024, 31, 32, 33, 50, 51, 52, 53, 54, 55, 56, 58, 59, 60);
    /** Measuring the output copies it, so that is done only once in so many ecalls. */
    private static final int CALLS_BETWEEN_MEASURES = 256;

    private final String request;
    private final Program program;
    private final List<Integer> integers = new ArrayList<>();
    private long unreadLines;
    private int line;

    private RarsDriver(String request) {
        this.request = request;
        Options options = new Options();
        options.maxSteps = 1;
        options.startAtMain = field("startAtMain").equals("true");
        program = new Program(options);
        boolean is64Bit = field("machine").equals("rv64");
        if (InstructionSet.rv64 != is64Bit) {
            Globals.getSettings().setBooleanSettingNonPersistent(Settings.Bool.RV64_ENABLED, is64Bit);
            InstructionSet.rv64 = is64Bit;
            Globals.instructionSet.populate();
        }
    }

    public static void main(String[] arguments) throws IOException {
        // Whatever RARS prints by itself must not pass for a reply.
        PrintStream replies = System.out;
        System.setOut(System.err);
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String request; (request = requests.readLine()) != null; ) {
            try {
                replies.println("{" + new RarsDriver(request).answer() + "}");
            } catch (RuntimeException error) {
                replies.println("{\"ending\":\"broken\",\"message\":" + hex(error.toString()) + "}");
            }
        }
    }

    /** Every value in a request is one word of letters and digits. */
    private String field(String name) {
        int start = request.indexOf('"' + name + "\":") + name.length() + 3;
        int end = request.indexOf(',', start);
        return request.substring(start, end < 0 ? request.length() - 1 : end).replace("\"", "");
    }

    private String textField(String name) {
        String digits = field(name);
        byte[] bytes = new byte[digits.length() / 2];
        for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) Integer.parseInt(digits, 2 * i, 2 * i + 2, 16);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static String hex(String text) {
        StringBuilder digits = new StringBuilder("\"");
        for (byte b : text.getBytes(StandardCharsets.UTF_8))
            digits.append(Character.forDigit(b >> 4 & 15, 16)).append(Character.forDigit(b & 15, 16));
        return digits.append('"').toString();
    }

    private String answer() {
        try {
            program.assembleString(textField("source"));
        } catch (AssemblyException refusal) {
            StringJoiner errors = new StringJoiner(",", "[", "]");
            for (ErrorMessage error : refusal.errors().getErrorMessages())
                if (!error.isWarning())
                    errors.add("{\"line\":" + error.getLine() + ",\"message\":" + hex(error.getMessage()) + "}");
            return ending("refused") + ",\"errors\":" + errors;
        }
        String input = textField("input");
        unreadLines = input.lines().count();
        program.setup(new ArrayList<>(), input);
        program.setRegisterValue("sp", Integer.parseInt(field("stackPointer")));
        String outcome = simulate();
        return outcome + ",\"line\":" + line + ",\"text\":" + hex(program.getSTDOUT()) + ",\"integers\":" + integers;
    }

    private static String ending(String name) {
        return "\"ending\":\"" + name + '"';
    }

    private static String exit(int status) {
        return ending("exited") + ",\"status\":" + (status & 255);
    }

    /** Null if there is none. */
    private ProgramStatement statementAt(int address) {
        try {
            return program.getMemory().getStatementNoNotify(address);
        } catch (AddressErrorException outsideTheCode) {
            return null;
        }
    }

    private String simulate() {
        long maxSteps = Long.parseLong(field("maxSteps"));
        int maxOutput = Integer.parseInt(field("maxOutput"));
        for (long steps = 0, calls = 0; steps < maxSteps; steps++) {
            int address = RegisterFile.getProgramCounter();
            ProgramStatement statement = statementAt(address);
            int service = NO_SERVICE;
            if (statement != null) {
                line = statement.getSourceLine();
                if (statement.getBinaryStatement() == ECALL) service = program.getRegisterValue("a7");
            }
            if (service != NO_SERVICE) {
                if (UNSUPPORTED.contains(service)) return ending("unsupported");
                if (service == MIPS_EXIT) return exit(program.getRegisterValue("a0"));
                if (++calls % CALLS_BETWEEN_MEASURES == 0 && program.getSTDOUT().length() > maxOutput)
                    return ending("tooMuchOutput");
                if (service == PRINT_INTEGER) integers.add(program.getRegisterValue("a0"));
                if (LINE_READS.contains(service)) unreadLines--;
            }
            try {
                Simulator.Reason reason = program.simulate();
                if (reason == Simulator.Reason.NORMAL_TERMINATION) return exit(program.getExitCode());
                if (reason == Simulator.Reason.CLIFF_TERMINATION) return ending("ranOff");
            } catch (SimulationException fault) {
                String message = fault.error().getMessage();
                if (statement == null && address == program.getRegisterValue("ra")) return ending("returned");
                if (LINE_READS.contains(service) && message.contains("input"))
                    return ending(unreadLines < 0 ? "outOfInput" : "badInput");
                return ending("failed") + ",\"message\":" + hex(message);
            }
        }
        return ending("outOfSteps");
    }
}
