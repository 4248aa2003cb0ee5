/* A block keeps a position: the count of accesses while counting, the buffer's cursor while
 * recording. Most accesses lie at a distance from it that is known at translation, so counting
 * costs one addition for each way out of the block, and recording adds a store for each access.
 *
 * SPDX-License-Identifier: GPL-2.0-or-later */
#include "instrument.h"

#include "channel.h"

#include <pub_tool_guest.h>
#include <pub_tool_libcassert.h>
#include <pub_tool_machine.h>

typedef struct {
    IRSB *out;
    Bool recording;
    const void *home; /* where the position lives between blocks */
    uint64_t step;    /* what one access adds to it */
    IRExpr *base;     /* the position is base + offset */
    uint64_t offset;
    Bool unsaved;      /* the position has moved since it was last written home */
    UInt accesses;     /* so far in the block */
    IRExpr *last_load; /* the address that this instruction has loaded from, or NULL */
} builder;

static IRExpr *constant(uint64_t value) {
    return IRExpr_Const(IRConst_U64(value));
}

/* Valgrind wants flat code, in which each operand is a constant or a temporary. */
static IRExpr *temporary(builder *b, IRExpr *value) {
    const IRTemp name = newIRTemp(b->out->tyenv, typeOfIRExpr(b->out->tyenv, value));
    addStmtToIRSB(b->out, IRStmt_WrTmp(name, value));
    return IRExpr_RdTmp(name);
}

static IRExpr *binary(builder *b, IROp operation, IRExpr *left, IRExpr *right) {
    return temporary(b, IRExpr_Binop(operation, left, right));
}

static IRExpr *load_variable(builder *b, const void *variable) {
    return temporary(b, IRExpr_Load(Iend_LE, Ity_I64, constant((Addr)variable)));
}

static IRExpr *position(builder *b) {
    return binary(b, Iop_Add64, b->base, constant(b->offset));
}

static void save_position(builder *b) {
    if (b->unsaved) {
        addStmtToIRSB(b->out, IRStmt_Store(Iend_LE, constant((Addr)b->home), position(b)));
        b->unsaved = False;
    }
}

/* `guard` is NULL for an access that always happens. Where a guard is false, the word is written
 * all the same, and the next one overwrites it. */
static void add_access(builder *b, cw_wire_kind kind, IRExpr *address, Int size, IRExpr *guard) {
    b->accesses++;
    tl_assert(b->accesses <= CW_MAX_BLOCK_ACCESSES && size > 0 && size <= CW_WIRE_MAX_SIZE);
    if (b->recording) {
        IRExpr *shift = IRExpr_Const(IRConst_U8(CW_WIRE_ADDRESS_SHIFT));
        IRExpr *word = binary(b, Iop_Or64, binary(b, Iop_Shl64, address, shift),
                              constant(cw_wire_word(kind, (uint64_t)size, 0)));
        addStmtToIRSB(b->out, IRStmt_Store(Iend_LE, position(b), word));
    }
    if (guard) {
        IRExpr *advance = temporary(b, IRExpr_ITE(guard, constant(b->step), constant(0)));
        b->base = binary(b, Iop_Add64, b->base, advance);
    } else {
        b->offset += b->step;
    }
    b->unsaved = True;
}

static Int size_of(const builder *b, const IRExpr *value) {
    return sizeofIRType(typeOfIRExpr(b->out->tyenv, value));
}

static void add_guarded_load(builder *b, const IRLoadG *load) {
    IRType widened = Ity_INVALID;
    IRType loaded = Ity_INVALID;
    typeOfIRLoadGOp(load->cvt, &widened, &loaded);
    add_access(b, CW_WIRE_LOAD, load->addr, sizeofIRType(loaded), load->guard);
}

/* x86 writes the location even when the comparison fails. Valgrind spells a locked add or an
 * exchange as a load and then a compare-and-swap, where the processor reads only once. */
static void add_compare_and_swap(builder *b, const IRCAS *swap) {
    const Int size = size_of(b, swap->dataLo) * (swap->dataHi ? 2 : 1);
    if (!b->last_load || !eqIRAtom(b->last_load, swap->addr)) {
        add_access(b, CW_WIRE_LOAD, swap->addr, size, NULL);
    }
    add_access(b, CW_WIRE_STORE, swap->addr, size, NULL);
}

/* Valgrind runs such instructions as fxsave and 80-bit loads in helpers that declare a range. */
static void add_helper(builder *b, const IRDirty *helper) {
    if (helper->mFx == Ifx_Read || helper->mFx == Ifx_Modify) {
        add_access(b, CW_WIRE_LOAD, helper->mAddr, helper->mSize, helper->guard);
    }
    if (helper->mFx == Ifx_Write || helper->mFx == Ifx_Modify) {
        add_access(b, CW_WIRE_STORE, helper->mAddr, helper->mSize, helper->guard);
    }
}

static void add_accesses_of(builder *b, const IRStmt *statement) {
    switch (statement->tag) {
    case Ist_IMark:
        b->last_load = NULL;
        if (statement->Ist.IMark.len > 0) { /* 0 is an instruction that Valgrind cannot decode */
            add_access(b, CW_WIRE_FETCH, constant(statement->Ist.IMark.addr),
                       (Int)statement->Ist.IMark.len, NULL);
        }
        break;
    case Ist_WrTmp:
        if (statement->Ist.WrTmp.data->tag == Iex_Load) {
            b->last_load = statement->Ist.WrTmp.data->Iex.Load.addr;
            add_access(b, CW_WIRE_LOAD, b->last_load, size_of(b, statement->Ist.WrTmp.data), NULL);
        }
        break;
    case Ist_Store:
        add_access(b, CW_WIRE_STORE, statement->Ist.Store.addr,
                   size_of(b, statement->Ist.Store.data), NULL);
        break;
    case Ist_LoadG:
        add_guarded_load(b, statement->Ist.LoadG.details);
        break;
    case Ist_StoreG: {
        const IRStoreG *store = statement->Ist.StoreG.details;
        add_access(b, CW_WIRE_STORE, store->addr, size_of(b, store->data), store->guard);
        break;
    }
    case Ist_CAS:
        add_compare_and_swap(b, statement->Ist.CAS.details);
        break;
    case Ist_Dirty:
        add_helper(b, statement->Ist.Dirty.details);
        break;
    default:
        break;
    }
}

/* By a branch, or by a fault. A faulting access is not recorded until it is tried again. */
static Bool may_leave_block(const IRStmt *statement) {
    switch (statement->tag) {
    case Ist_WrTmp:
        return statement->Ist.WrTmp.data->tag == Iex_Load;
    case Ist_Exit:
    case Ist_Store:
    case Ist_LoadG:
    case Ist_StoreG:
    case Ist_CAS:
    case Ist_Dirty:
        return True;
    default:
        return False;
    }
}

/* Once the phase is over, the first block to notice has Valgrind drop every translation, as if
 * the program had flushed its instruction cache, and start that block again. */
static void retranslate_if(builder *b, IRExpr *over, Addr block, const VexGuestLayout *layout) {
    addStmtToIRSB(b->out, IRStmt_Put(offsetof(VexGuestArchState, guest_CMSTART), constant(0)));
    addStmtToIRSB(b->out, IRStmt_Put(offsetof(VexGuestArchState, guest_CMLEN), constant(~0ULL)));
    addStmtToIRSB(b->out,
                  IRStmt_Exit(over, Ijk_InvalICache, IRConst_U64(block), layout->offset_IP));
}

/* This and the next open a block, and return whether their phase is over. */
static IRExpr *begin_counting(builder *b) {
    b->home = &cw_channel.counted;
    b->step = 1;
    b->base = load_variable(b, b->home);
    return binary(b, Iop_CmpLE64U, load_variable(b, &cw_channel.count_until), b->base);
}

static IRExpr *begin_recording(builder *b) {
    b->home = &cw_channel.cursor;
    b->step = sizeof *cw_channel.cursor;
    IRDirty *flush = unsafeIRDirty_0_N(0, "cw_channel_flush", cw_channel_flush, mkIRExprVec_0());
    flush->guard =
        binary(b, Iop_CmpLE64U, load_variable(b, &cw_channel.flush_at), load_variable(b, b->home));
    flush->mFx = Ifx_Modify;
    flush->mAddr = constant((Addr)&cw_channel);
    flush->mSize = sizeof cw_channel;
    addStmtToIRSB(b->out, IRStmt_Dirty(flush));
    b->base = load_variable(b, b->home);
    return binary(b, Iop_CmpEQ64, b->base, constant(0));
}

IRSB *cw_instrument(VgCallbackClosure *closure, IRSB *block, const VexGuestLayout *layout,
                    const VexGuestExtents *extents, const VexArchInfo *host, IRType guest_word,
                    IRType host_word) {
    (void)extents, (void)host, (void)guest_word, (void)host_word;
    const cw_phase phase = cw_channel_phase();
    if (phase == CW_FINISHED) {
        return block;
    }
    builder b = {.out = deepCopyIRSBExceptStmts(block), .recording = phase == CW_RECORDING};
    Int at = 0;
    /* What stands before the first instruction is Valgrind's own. */
    for (; at < block->stmts_used && block->stmts[at]->tag != Ist_IMark; at++) {
        addStmtToIRSB(b.out, block->stmts[at]);
    }
    retranslate_if(&b, b.recording ? begin_recording(&b) : begin_counting(&b), closure->nraddr,
                   layout);
    for (; at < block->stmts_used; at++) {
        IRStmt *statement = block->stmts[at];
        if (may_leave_block(statement)) {
            save_position(&b);
        }
        addStmtToIRSB(b.out, statement);
        add_accesses_of(&b, statement);
    }
    save_position(&b);
    return b.out;
}
