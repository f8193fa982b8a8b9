using System.Reflection;
using System.Reflection.Emit;

namespace TResq.Server.Tests;

/// <summary>Finds namespaces that use each other, directly or by way of others, from their compiled types.</summary>
internal static class NamespaceCycles
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    /// <summary>Names each use of one type by another that is part of a cycle.</summary>
    /// <param name="types">The types to look among. Nested types must be listed too.</param>
    /// <param name="groupOf">Gives a type's namespace.</param>
    public static List<string> Among(IEnumerable<Type> types, Func<Type, string> groupOf)
    {
        var known = types.ToHashSet();
        var uses = known
            .SelectMany(user => UsedBy(user).Where(known.Contains).Distinct(), (user, used) => (User: user, Used: used))
            .Where(use => groupOf(use.User) != groupOf(use.Used))
            .ToList();
        var next = uses.ToLookup(use => groupOf(use.User), use => groupOf(use.Used));

        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && next[from].Any(step => Reaches(step, to, seen)));

        var circular = uses.Where(use => Reaches(groupOf(use.Used), groupOf(use.User), []));
        return [.. circular.Select(use => $"{use.User.FullName} uses {use.Used.FullName}")];
    }

    private static IEnumerable<Type> UsedBy(Type type)
    {
        var methods = type.GetMembers(Declared).OfType<MethodBase>().ToList();
        IEnumerable<MemberInfo?> named =
        [
            type.BaseType,
            .. type.GetInterfaces(),
            .. type.GetMembers(Declared),
            .. methods.SelectMany(NamedInBody),
        ];
        return named.SelectMany(TypesOf).SelectMany(Unwrap);
    }

    private static IEnumerable<Type> TypesOf(MemberInfo? member) =>
        member switch
        {
            Type type => [type],
            FieldInfo field => [field.DeclaringType!, field.FieldType],
            MethodInfo method =>
            [
                method.DeclaringType!,
                method.ReturnType,
                .. method.GetGenericArguments(),
                .. ParametersOf(method),
            ],
            ConstructorInfo constructor => [constructor.DeclaringType!, .. ParametersOf(constructor)],
            _ => [],
        };

    private static IEnumerable<Type> ParametersOf(MethodBase method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType);

    private static IEnumerable<Type> Unwrap(Type type) =>
        type switch
        {
            { HasElementType: true } => Unwrap(type.GetElementType()!),
            { IsConstructedGenericType: true } =>
            [
                type.GetGenericTypeDefinition(),
                .. type.GenericTypeArguments.SelectMany(Unwrap),
            ],
            _ => [type],
        };

    private static IEnumerable<MemberInfo?> NamedInBody(MethodBase method)
    {
        var body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var typeArguments = method.DeclaringType!.GetGenericArguments();
        var methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
        var at = 0;
        while (at < body.Length)
        {
            var code = Codes[body[at] == 0xFE ? unchecked((short)(0xFE00 | body[at + 1])) : body[at]];
            at += code.Size;
            if (
                code.OperandType
                is OperandType.InlineField
                    or OperandType.InlineMethod
                    or OperandType.InlineType
                    or OperandType.InlineTok
            )
            {
                yield return method.Module.ResolveMember(
                    BitConverter.ToInt32(body, at),
                    typeArguments,
                    methodArguments
                );
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(body, at),
                _ => 4,
            };
        }
    }
}
