# The constant branch folds and the chain joins.
exported function @straight(i32 x) -> i32 ssa {
b0:
    branch i32 1 < 2, yes, no
yes:
    y = add i32 x, 1
    jump done
no:
    jump done
done:
    z = phi i32 yes: y, no: 0
    return z
}

# Only one of two empty arms can go, as the phi must tell them apart.
exported function @arms(i32 x) -> i32 ssa {
b0:
    branch i32 x < 0, yes, no
yes:
    jump done
no:
    jump done
done:
    z = phi i32 yes: 1, no: 2
    return z
}
