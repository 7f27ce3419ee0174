package org.obstaclefem.problems;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.obstaclefem.InputException;
import org.obstaclefem.problems.internal.Compiled;

/** Turns a parsed formula into bytecode. It can call only what {@link Operation} lists; no text of the user's enters. */
final class FormulaCompiler {
    /** A method holds 64 KiB, and this bounds the work spent on finding out that a formula does not fit. */
    private static final int MOST_NODES = 10_000;

    private static final String NAME = "org/obstaclefem/problems/CompiledFormula";
    private static final String TABLES = Type.getDescriptor(DoubleBinaryOperator[].class);

    private final MethodVisitor code;
    private int nextSlot = 8;

    private FormulaCompiler(MethodVisitor code) {
        this.code = code;
    }

    static Compiled compile(Expressions expressions, Expression formula, String source) {
        try {
            return formula.isConstant()
                    ? (x, y, t, fields) -> formula.value
                    : compile(formula, expressions.tables.toArray(DoubleBinaryOperator[]::new));
        } catch (InputException e) {
            throw e.at(source);
        }
    }

    private static Compiled compile(Expression formula, DoubleBinaryOperator[] tables) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", new String[] {
            Type.getInternalName(Compiled.class)
        });
        type.visitField(Opcodes.ACC_FINAL, "tables", TABLES, null, null);
        MethodVisitor constructor = type.visitMethod(0, "<init>", "(" + TABLES + ")V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitVarInsn(Opcodes.ALOAD, 1);
        constructor.visitFieldInsn(Opcodes.PUTFIELD, NAME, "tables", TABLES);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        MethodVisitor code = type.visitMethod(Opcodes.ACC_PUBLIC, "at", "(DDD[D)D", null, null);
        FormulaCompiler compiler = new FormulaCompiler(code);
        compiler.push(formula, new HashMap<>());
        code.visitInsn(Opcodes.DRETURN);
        code.visitMaxs(0, 0);
        try {
            Class<?> compiled = MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass();
            return (Compiled) compiled.getDeclaredConstructor(DoubleBinaryOperator[].class)
                    .newInstance((Object) tables);
        } catch (MethodTooLargeException e) {
            throw tooLarge();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a compiled formula cannot be loaded", e);
        }
    }

    /** Leaves a node's value on the stack. The slots hold what has been computed on every path to here. */
    private void push(Expression node, Map<Expression, Integer> slots) {
        if (node.isConstant()) {
            code.visitLdcInsn(node.value);
        } else {
            code.visitVarInsn(Opcodes.DLOAD, store(node, slots));
        }
    }

    private int store(Expression node, Map<Expression, Integer> slots) {
        if (node.arguments.isEmpty() && node.operation != Operation.FIELD) {
            return node.operation == Operation.X ? 1 : node.operation == Operation.Y ? 3 : 5;
        }
        Integer known = slots.get(node);
        if (known != null) {
            return known;
        }
        int slot = nextSlot;
        nextSlot += 2;
        if (slot > 2 * MOST_NODES) {
            throw tooLarge();
        }
        if (node.operation == Operation.IF) {
            branch(node, slots);
        } else if (node.operation == Operation.FIELD) {
            code.visitVarInsn(Opcodes.ALOAD, 7);
            code.visitLdcInsn((int) node.value);
            code.visitInsn(Opcodes.DALOAD);
        } else {
            // Arguments go to their slots first, which keeps the stack empty across branches.
            for (Expression argument : node.arguments) {
                store(argument, slots);
            }
            if (node.operation == Operation.DATA) {
                code.visitVarInsn(Opcodes.ALOAD, 0);
                code.visitFieldInsn(Opcodes.GETFIELD, NAME, "tables", TABLES);
                code.visitLdcInsn((int) node.value);
                code.visitInsn(Opcodes.AALOAD);
            }
            for (Expression argument : node.arguments) {
                push(argument, slots);
            }
            call(node.operation);
        }
        code.visitVarInsn(Opcodes.DSTORE, slot);
        slots.put(node, slot);
        return slot;
    }

    private void branch(Expression node, Map<Expression, Integer> slots) {
        Label otherwise = new Label();
        Label end = new Label();
        push(node.arguments.get(0), slots);
        code.visitInsn(Opcodes.DCONST_0);
        code.visitInsn(Opcodes.DCMPL);
        code.visitJumpInsn(Opcodes.IFEQ, otherwise);
        push(node.arguments.get(1), new HashMap<>(slots));
        // Adding 0 · condition passes a NaN condition on.
        push(node.arguments.get(0), slots);
        code.visitInsn(Opcodes.DCONST_0);
        code.visitInsn(Opcodes.DMUL);
        code.visitInsn(Opcodes.DADD);
        code.visitJumpInsn(Opcodes.GOTO, end);
        code.visitLabel(otherwise);
        push(node.arguments.get(2), new HashMap<>(slots));
        code.visitLabel(end);
    }

    private void call(Operation operation) {
        switch (operation) {
            case DATA ->
                code.visitMethodInsn(
                        Opcodes.INVOKEINTERFACE,
                        Type.getInternalName(DoubleBinaryOperator.class),
                        "applyAsDouble",
                        "(DD)D",
                        true);
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            default -> {
                Method method = operation.method();
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(method.getDeclaringClass()),
                        method.getName(),
                        Type.getMethodDescriptor(method),
                        false);
            }
        }
    }

    private static InputException tooLarge() {
        return new InputException("the formula, or its derivative, is too large: the limit is about 4000 operations");
    }
}
