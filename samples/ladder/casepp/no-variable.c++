program demo
{
    print 7
}
