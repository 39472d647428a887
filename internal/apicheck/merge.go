package main

import (
	"go/token"
	"go/types"
	"strings"
)

// merger copies packages into one. Apidiff looks only at types of the package that it is given, so it would miss
// the methods of an internal type that an alias or a field exposes, and object to that type being moved.
type merger struct {
	module string
	into   *types.Package
	copies map[*types.Named]*types.Named
}

// opaque is the one type that is exposed only as a parameter. No other module can name it, or so make one.
const opaque = "launch.Options"

func newMerger(module string) *merger {
	return &merger{module, types.NewPackage("api", "api"), map[*types.Named]*types.Named{}}
}

// nameOf is exported only for what other modules can name. Apidiff matches the rest by where they are exposed.
func nameOf(object types.Object) string {
	name := object.Pkg().Name() + "_" + object.Name()
	if object.Exported() && !isInternal(object.Pkg().Path()) {
		return strings.ToUpper(name[:1]) + name[1:]
	}
	return name
}

func (m *merger) add(p *types.Package) {
	for _, name := range p.Scope().Names() {
		if object := p.Scope().Lookup(name); object.Exported() {
			m.into.Scope().Insert(m.object(object))
		}
	}
}

func (m *merger) object(object types.Object) types.Object {
	name, t := nameOf(object), m.copy(object.Type())
	switch object := object.(type) {
	case *types.Const:
		return types.NewConst(token.NoPos, m.into, name, t, object.Val())
	case *types.Func:
		return types.NewFunc(token.NoPos, m.into, name, t.(*types.Signature))
	case *types.TypeName:
		if !object.IsAlias() {
			return t.(*types.Named).Obj()
		}
		return types.NewTypeName(token.NoPos, m.into, name, t)
	}
	return types.NewVar(token.NoPos, m.into, name, t)
}

func (m *merger) copy(t types.Type) types.Type {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return m.named(t)
	case *types.Pointer:
		return types.NewPointer(m.copy(t.Elem()))
	case *types.Slice:
		return types.NewSlice(m.copy(t.Elem()))
	case *types.Array:
		return types.NewArray(m.copy(t.Elem()), t.Len())
	case *types.Map:
		return types.NewMap(m.copy(t.Key()), m.copy(t.Elem()))
	case *types.Chan:
		return types.NewChan(t.Dir(), m.copy(t.Elem()))
	case *types.Signature:
		return m.signature(nil, t)
	case *types.Struct:
		var fields []*types.Var
		for f := range t.Fields() {
			fields = append(fields, types.NewField(token.NoPos, m.into, f.Name(), m.copy(f.Type()), f.Embedded()))
		}
		return types.NewStruct(fields, nil)
	case *types.Interface:
		var methods []*types.Func
		for f := range t.Methods() {
			methods = append(methods, types.NewFunc(token.NoPos, m.into, f.Name(), m.signature(nil, f.Signature())))
		}
		return types.NewInterfaceType(methods, nil).Complete()
	default:
		return t
	}
}

func (m *merger) named(t *types.Named) *types.Named {
	p := t.Obj().Pkg()
	if p == nil || !strings.HasPrefix(p.Path()+"/", m.module+"/") {
		return t
	}
	if copied, ok := m.copies[t]; ok {
		return copied
	}
	copied := types.NewNamed(types.NewTypeName(token.NoPos, m.into, nameOf(t.Obj()), nil), types.NewStruct(nil, nil), nil)
	m.copies[t] = copied
	if p.Name()+"."+t.Obj().Name() == opaque {
		return copied
	}
	copied.SetUnderlying(m.copy(t.Underlying()))
	for f := range t.Methods() {
		receiver := types.NewParam(token.NoPos, m.into, "", m.copy(f.Signature().Recv().Type()))
		copied.AddMethod(types.NewFunc(token.NoPos, m.into, f.Name(), m.signature(receiver, f.Signature())))
	}
	return copied
}

func (m *merger) signature(receiver *types.Var, s *types.Signature) *types.Signature {
	return types.NewSignatureType(receiver, nil, nil, m.tuple(s.Params()), m.tuple(s.Results()), s.Variadic())
}

func (m *merger) tuple(t *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for v := range t.Variables() {
		variables = append(variables, types.NewParam(token.NoPos, m.into, "", m.copy(v.Type())))
	}
	return types.NewTuple(variables...)
}
